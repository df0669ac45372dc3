# Data frames as CSV files, and Murre's CSV files as data frames.

# Text in UTF-8 that reads back as the same value, and NA where that is missing.
as_text <- function(values, name) {
  if (inherits(values, c("Date", "POSIXt"))) {
    return(format(values, if (inherits(values, "Date")) "%Y-%m-%d" else "%Y-%m-%d %H:%M:%S"))
  }
  if (is.double(values) && !inherits(values, "integer64")) {
    return(number_text(as.vector(unclass(values))))
  }
  text <- as.character(values)
  # A locale without a character set leaves UTF-8 unmarked.
  unmarked <- which(Encoding(text) == "unknown" & validUTF8(text))
  if (!l10n_info()[["Latin-1"]]) Encoding(text[unmarked]) <- "UTF-8"
  broken <- which(Encoding(text) == "unknown" & is.na(iconv(text, "", "UTF-8")) & !is.na(text))
  text <- enc2utf8(text)
  if (length(broken) > 0 || !all(validUTF8(text))) {
    fail("`", name, "` has text that is not valid in its encoding. Read the file again with its fileEncoding.")
  }
  text
}

number_text <- function(numbers) {
  text <- sprintf("%.15g", numbers)
  text[is.na(numbers)] <- NA
  inexact <- which(as.numeric(text) != numbers)
  replace(text, inexact, sprintf("%.17g", numbers[inexact]))
}

# Murre reads a line break in a field as a blank. Writing it so keeps each row on one line.
one_line <- function(text) {
  gsub("\r\n?|\n", " ", text)
}

csv_quoted <- function(text) {
  paste0("\"", gsub("\"", "\"\"", one_line(text), fixed = TRUE), "\"")
}

csv_fields <- function(values, name) {
  distinct <- values[!duplicated(values)]
  text <- as_text(distinct, name)
  fields <- if (is.character(values) || is.factor(values)) csv_quoted(text) else text
  replace(fields, is.na(text), "NA")[match(unclass(values), unclass(distinct))]
}

# A plain data frame in which a matrix has become the columns name.1, name.2 and so on.
plain_columns <- function(table, label) {
  columns <- Map(function(name, values) {
    if (inherits(values, "POSIXlt")) values <- as.POSIXct(values)
    if (is.list(values)) {
      message("Note: the column ", name, " of ", label, " is a list, and is left out.")
      return(list())
    }
    if (NCOL(values) > 1) numbered_columns(values, name) else stats::setNames(list(drop(values)), name)
  }, names(table), as.list(table))
  as_table(unlist(unname(columns), recursive = FALSE), attr(table, "row.names"))
}

numbered_columns <- function(values, stem) {
  numbers <- seq_len(ncol(values))
  stats::setNames(lapply(numbers, function(column) unname(values[, column])), paste0(stem, ".", numbers))
}

# Unlike data.frame(), this never changes a name.
as_table <- function(columns, rows = NULL) {
  structure(as.list(columns), class = "data.frame", row.names = rows %||% seq_along(columns[[1]]))
}

write_lines <- function(lines, file) {
  connection <- file(file, "wb")
  on.exit(close(connection))
  writeLines(lines, connection, useBytes = TRUE)
}

csv_lines <- function(table) {
  fields <- unname(Map(csv_fields, table, names(table)))
  c(paste(csv_quoted(as_text(names(table), "names")), collapse = ","), do.call(paste, c(fields, sep = ",")))
}

read_bytes <- function(file) {
  readBin(file, "raw", file.size(file))
}

bytes_text <- function(bytes) {
  text <- rawToChar(bytes)
  Encoding(text) <- "UTF-8"
  text
}

# Every column as text, so that leading zeros stay. Murre guards text from spreadsheets with an apostrophe.
read_csv <- function(bytes, what = "") {
  connection <- rawConnection(bytes)
  on.exit(close(connection))
  read <- function(...) scan(connection, ..., sep = ",", quote = "\"", quiet = TRUE, encoding = "UTF-8")
  unguarded <- function(text) if (is.character(text)) sub("^'([-=+@\t\r])", "\\1", text) else text
  header <- unguarded(read(what = "", nlines = 1, na.strings = character()))
  columns <- read(what = rep(list(what), length(header)), na.strings = "", multi.line = FALSE)
  as_table(stats::setNames(lapply(columns, unguarded), header))
}

# A column as numbers if all its values are, and otherwise as it is.
numbers_if_all <- function(text) {
  numbers <- suppressWarnings(as.numeric(text))
  if (identical(is.na(numbers), is.na(text))) numbers else text
}
