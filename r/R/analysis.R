# Writing an analysis and its tables into the workspace, and putting Murre's messages about them in R's terms.

file_keys <- c(
  "path", "detectors", "habitat", "habitat-covariates", "occasions", "session-covariates",
  "totals", "replaced", "effort", "recoveries", "deployments"
)

is_url <- function(location) {
  grepl("^[a-zA-Z][a-zA-Z0-9+.-]+:/|^jdbc:", location)
}

# Java runs in the workspace, so it needs every local path in full.
absolute <- function(location) {
  if (is_url(location)) {
    return(location)
  }
  location <- path.expand(location)
  if (.Platform$OS.type == "windows") location <- chartr("\\", "/", location)
  if (grepl("^(/|[a-zA-Z]:/)", location)) location else file.path(getwd(), location)
}

names_file <- function(one) {
  one$key[1] == "data" && one$key[2] %in% file_keys
}

with_absolute_paths <- function(settings) {
  lapply(settings, function(one) {
    if (names_file(one) && is_string(one$value)) one$value <- absolute(one$value)
    one
  })
}

is_analysis_file <- function(data) {
  !isS4(data) && is_string(data) && grepl("\\.(conf|hocon)(\\.txt)?$", data, ignore.case = TRUE)
}

# What to call the data in messages: the name of its variable, if that could be a file's name too.
data_label <- function(expression) {
  name <- if (is.name(expression)) as.character(expression) else ""
  plain <- grepl("^[A-Za-z][A-Za-z0-9._]{0,60}$", name, perl = TRUE)
  if (plain && !grepl("^(con|prn|aux|nul|com.|lpt.)(\\.|$)", name, ignore.case = TRUE)) name else "data"
}

# Returns the `arguments` that name the analysis in a command, its `tables`, and `reword` for its messages.
prepare_analysis <- function(data, label, settings) {
  if (is_analysis_file(data)) {
    if (any(vapply(settings, function(one) is.data.frame(one$value), NA))) {
      fail("An analysis file takes paths, and no data frames. Give the data frame first, and the keys as arguments.")
    }
    return(list(arguments = c(absolute(data), set_flags(with_absolute_paths(settings))), reword = reworded))
  }
  settings <- if (is.null(data)) with_secr_tables(settings) else with_data(data, settings)
  settings <- lapply(settings, function(one) {
    if (is.data.frame(one$value)) {
      one$rows <- attr(one$value, "murre_rows")
      one$value <- plain_columns(one$value, table_label(one, label))
    }
    one
  })
  written <- with_files(c(settings, factor_settings(settings)), label)
  # Murre finds an interrupted run by the name of this file. Forked processes share the workspace.
  file <- workspace(paste0("analysis-", Sys.getpid(), ".conf"))
  write_lines(hocon_lines(written$settings), file)
  list(
    arguments = file, tables = written$tables,
    reword = function(text) reworded(by_argument(text, basename(file), written$settings), written$tables)
  )
}

table_label <- function(one, label) {
  if (key_of(one) == "data.path") label else paste(one$key[-1], collapse = " ")
}

# Puts a path in the place of each data frame.
with_files <- function(settings, label) {
  tables <- list()
  settings <- lapply(with_absolute_paths(settings), function(one) {
    if (names_file(one) && is.data.frame(one$value)) {
      own <- table_label(one, label)
      stem <- if (one$key[2] == "path") own else paste0(one$key[2], "-", length(tables) + 1)
      tables[[length(tables) + 1]] <<- write_table(one$value, stem, own, one$rows)
      one$value <- tables[[length(tables)]]$path
    }
    one
  })
  list(settings = settings, tables = tables)
}

# The path follows from the contents and is relative to the workspace. So the same call gives the same analysis in any
# R session, and can resume.
write_table <- function(table, stem, label, rows = NULL) {
  if (nrow(table) == 0 || ncol(table) == 0) fail(label, " has no rows, or no columns.")
  part <- tempfile("table", workspace())
  write_lines(csv_lines(table), part)
  path <- file.path("inputs", unname(tools::md5sum(part)), paste0(stem, ".csv"))
  dir.create(workspace(dirname(path)), recursive = TRUE, showWarnings = FALSE)
  if (file.exists(workspace(path))) unlink(part) else file.rename(part, workspace(path))
  list(path = path, label = label, rows = rows, row_names = attr(table, "row.names"))
}

replace_matches <- function(text, pattern, replacement) {
  found <- gregexpr(pattern, text, perl = TRUE)
  regmatches(text, found) <- lapply(regmatches(text, found), function(all) vapply(all, replacement, ""))
  text
}

by_argument <- function(text, file, settings) {
  replace_matches(text, paste0("\\Q", file, "\\E( line [0-9]+)?"), function(place) {
    line <- as.integer(sub("^ line ", "", substring(place, nchar(file) + 1)))
    if (is.na(line)) "the call" else paste0("`", settings[[line]]$argument, "`")
  })
}

row_text <- function(table, lines) {
  rows <- lines - 1
  if (any(rows == 0)) {
    return("column names")
  }
  if (!is.null(table$rows)) {
    return(paste0("(", paste(table$rows[rows], collapse = "; "), ")"))
  }
  names <- table$row_names[rows]
  named <- ifelse(is.na(names) | names == rows, "", paste0(" (named \"", names, "\")"))
  paste(if (length(rows) > 1) "rows" else "row", paste0(sprintf("%d", rows), named, collapse = ", "))
}

# Lines of files become rows of data frames, and flags become arguments.
# A line without a file belongs to the last file named before it.
reworded <- function(text, tables = list()) {
  files <- vapply(tables, function(table) basename(table$path), "")
  current <- if (length(tables) == 1) tables[[1]]
  lines <- "lines? [0-9]+((, | and )[0-9]+)*"
  pattern <- paste0("([^ ]*inputs[/\\\\][0-9a-f]{32}[/\\\\])?[\\w.-]+\\.[a-zA-Z]{3,7}\\b( ", lines, ")?|\\b", lines)
  text <- replace_matches(text, pattern, function(place) {
    file <- sub(".*[/\\\\]", "", sub(paste0(" ?", lines, "$"), "", place))
    numbers <- regmatches(place, regexpr(paste0(lines, "$"), place))
    if (file %in% files) {
      current <<- tables[[match(file, files)]]
    } else if (nzchar(file)) {
      if (length(numbers) > 0) current <<- NULL
      return(place)
    }
    if (is.null(current)) {
      return(place)
    }
    rows <- if (length(numbers) > 0) row_text(current, as.integer(strsplit(numbers, "[^0-9]+")[[1]][-1]))
    paste(c(if (nzchar(file)) current$label, rows), collapse = " ")
  })
  gsub("--c-hat\\b", "`c_hat`", gsub("--(out|data|master)\\b", "`\\1`", text))
}
