# From what the user holds to settings whose values are tables or paths.

site_models <- c("occupancy", "dynamic-occupancy", "n-mixture")

# The caller's settings, after those that the data imply.
with_data <- function(data, settings) {
  model <- setting_value(settings, "model")
  # inherits() would try to load the package of an S4 object.
  implied <- if (isS4(data)) {
    unmarked_settings(data, settings)
  } else if (inherits(data, "capthist")) {
    capthist_settings(data, settings)
  } else if (is_string(data)) {
    list(data_setting(data))
  } else if (is.matrix(data)) {
    matrix_settings(data, model)
  } else if (is.data.frame(data)) {
    list(data_setting(without_commas(data)))
  } else {
    fail(
      "`data` should be a data frame, a matrix, a path, an unmarkedFrame or a capthist, but is of class ",
      class(data)[1], ". For the result of process.data(), give the data frame that went into it."
    )
  }
  # A key that the caller gives replaces all that was implied under it, and the other way round.
  given <- paste0(vapply(settings, key_of, ""), ".")
  replaced <- function(one) {
    own <- paste0(key_of(one), ".")
    one$key[2] %in% c("occasions", "detectors") && any(startsWith(given, paste0(one$key[1], ".", one$key[2], "."))) ||
      own %in% given
  }
  if ("data.path." %in% given) fail("Give the data as the first argument, and not as `data.path`.")
  with_secr_tables(with_site_names(c(Filter(Negate(replaced), implied), masks_by_session(settings, data))))
}

# In a table, Murre gives a column such as freq or effort a role by its name, which a covariate must never take.
# So only the covariates in use are passed on, and none whose name matches `reserved`.
used_covariates <- function(covariates, settings, reserved, owner) {
  used <- as.list(covariates)[mentioned(names(covariates), settings)]
  taken <- grep(paste0("^(", reserved, ")$"), names(used), ignore.case = TRUE, value = TRUE)
  if (length(taken) > 0) fail("To Murre, ", taken[1], " has a meaning of its own. Rename it in ", owner, ".")
  used
}

data_setting <- function(value) {
  setting(c("data", "path"), value, "data")
}

# Names such as 1986 or y1986 label the occasions.
matrix_settings <- function(data, model) {
  columns <- numbered_columns(data, "y")
  labels <- colnames(data)
  if (ncol(data) == 1 && is.character(data)) {
    return(list(data_setting(without_commas(as_table(list(ch = columns[[1]]), rownames(data))))))
  }
  numbered <- all(grepl("^[^0-9]*[0-9]+$", labels)) && length(unique(sub("[0-9]+$", "", labels))) == 1
  if (numbered && !any(model %in% site_models)) {
    table <- as_table(stats::setNames(columns, labels), rownames(data))
    return(list(data_setting(table), setting(c("data", "history"), labels, "data")))
  }
  list(data_setting(as_table(columns, rownames(data))))
}

# The marked package may put a comma between occasions.
without_commas <- function(table) {
  histories <- table[["ch"]]
  if (is.character(histories) || is.factor(histories)) {
    separated <- grepl("^[^,](,[^,])+$", histories)
    if (any(separated)) {
      table[["ch"]] <- replace(as.character(histories), separated, gsub(",", "", histories[separated], fixed = TRUE))
    }
  }
  table
}

# Murre would name the sites by their lines in the file, which are not their rows.
with_site_names <- function(settings) {
  if (!any(setting_value(settings, "model") %in% site_models) || !is.null(setting_value(settings, "data.site"))) {
    return(settings)
  }
  lapply(settings, function(one) {
    columns <- if (key_of(one) == "data.path" && is.data.frame(one$value)) tolower(names(one$value))
    wide <- any(grepl("^(y[._]?[0-9]+|ch)$", columns)) || "y" %in% columns && !any(c("visit", "date") %in% columns)
    if (wide && !any(c("site", "id", "sitename") %in% columns)) one$value[["site"]] <- rownames(one$value)
    one
  })
}
