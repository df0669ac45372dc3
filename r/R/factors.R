# What a CSV file cannot say about the columns that the formulas use.

missing_codes <- c("", "na", "n/a", "#n/a", "<na>", "nan", "null", ".")

# The settings under data.groups that keep each factor a factor, with its levels in order.
factor_settings <- function(settings) {
  variables <- formula_variables(settings)
  stated <- Filter(function(one) identical(one$key[1:2], c("data", "groups")), settings)
  declared <- tolower(unlist(lapply(stated, function(one) c(one$key[-(1:2)], names(unlist(unname(one$value), FALSE))))))
  ordering <- c("session", "season", "year", tolower(setting_value(settings, "data.session")))
  tables <- Filter(is.data.frame, lapply(settings, `[[`, "value"))
  columns <- unlist(lapply(tables, as.list), recursive = FALSE)
  codes <- tolower(setting_value(settings, "data.missing"))
  wanted <- c(variables, ordering)
  found <- lapply(wanted[!duplicated(tolower(wanted)) & !tolower(wanted) %in% declared], function(variable) {
    own <- variable_columns(columns, variable)
    if (!variable %in% variables) own <- Filter(is.factor, own)
    levels <- variable_levels(own, variable, codes)
    name <- substr(names(own)[1], 1, nchar(variable))
    if (length(levels) > 0) setting(c("data", "groups", name), levels, name)
  })
  Filter(Negate(is.null), found)
}

# A variable is one column, or the columns wind.1, wind.2 and so on.
variable_columns <- function(columns, variable) {
  names <- tolower(names(columns))
  stems <- sub("[._]?[0-9]+$", "", names)
  columns[Find(any, list(names(columns) == variable, names == tolower(variable), stems == tolower(variable)))]
}

variable_levels <- function(columns, variable, codes) {
  if (any(vapply(columns, inherits, NA, c("Date", "POSIXt")))) {
    fail("`", variable, "` holds dates. To use it in a formula, make it a number or a factor first.")
  }
  columns <- Filter(function(values) is.factor(values) || is.character(values), columns)
  spelled <- function(text) trimws(one_line(as_text(text[!is.na(text)], variable)))
  present <- spelled(unique(unlist(lapply(columns, function(values) as.character(unique(values))))))
  lost <- present[tolower(present) %in% setdiff(missing_codes, c("", codes))]
  if (length(lost) > 0) {
    caution("Murre reads ", quoted(lost), " in `", variable, "` as missing. If it is a level, give it another name.")
  }
  present <- unique(present[!tolower(present) %in% c(missing_codes, codes)])
  if (any(vapply(columns, is.factor, NA))) {
    return(intersect(c(spelled(unlist(lapply(columns, levels))), present), present))
  }
  # Text is a factor to Murre already, unless it looks like numbers.
  if (is.numeric(numbers_if_all(present))) sort(present)
}
