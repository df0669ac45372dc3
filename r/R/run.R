# A fit holds the files of its run's folder, so that it outlasts the folder and can be saved with saveRDS().

read_run <- function(folder) {
  if (!file.exists(file.path(folder, "run.json"))) {
    fail(folder, " is not the folder of a finished run: it has no run.json.")
  }
  names <- list.files(folder, "\\.(csv|json|html|asc|prj)$")
  files <- lapply(stats::setNames(file.path(folder, names), names), read_bytes)
  record <- tryCatch(
    jsonlite::parse_json(bytes_text(files[["run.json"]]), simplifyVector = TRUE, simplifyDataFrame = FALSE),
    error = function(e) list()
  )
  if (!is.list(record) || !is.numeric(record[["format"]])) fail(folder, " has a damaged run.json.")
  if (record$format > 1) fail(folder, " holds a run from a later version of Murre. Update this package to read it.")
  if (is.null(files[["summary.csv"]])) fail(folder, " lacks its summary.csv.")
  fit <- list(
    reliable = identical(record$status, "ok"), warnings = unlist(record$warnings), notes = unlist(record$notes),
    record = record, files = files
  )
  structure(fit, class = "murre_fit")
}

take_run <- function(folder) {
  fit <- read_run(folder)
  unlink(folder, recursive = TRUE)
  fit
}

murre_open <- function(folder) {
  if (!is_string(folder)) fail("`folder` should be one path or URL.")
  if (!is_url(folder)) {
    return(read_run(folder))
  }
  copy <- tempfile("run")
  run_command(c("copy", folder, flag("--out", copy)), reworded, quiet = TRUE)
  take_run(copy)
}

require_fit <- function(fit) {
  if (!inherits(fit, "murre_fit")) fail("This needs a fit from murre() or murre_open(), and not ", class(fit)[1], ".")
}

is_bayesian <- function(fit) {
  !fit$record$method %in% c("ml", "map")
}

murre_save <- function(fit, folder) {
  require_fit(fit)
  if (length(list.files(folder, all.files = TRUE, no.. = TRUE)) > 0 || utils::file_test("-f", folder)) {
    fail(folder, " is not an empty folder, and is never overwritten.")
  }
  dir.create(folder, recursive = TRUE, showWarnings = FALSE)
  # run.json marks the run as finished, so it comes last.
  for (name in names(fit$files)[order(names(fit$files) == "run.json")]) {
    writeBin(fit$files[[name]], file.path(folder, name))
  }
  invisible(folder)
}

# Cross-validation reads the data again, so a Bayesian fit keeps the files that were made from data frames.
kept_inputs <- function(fit, tables) {
  paths <- vapply(tables, `[[`, "", "path")
  files <- if (is_bayesian(fit)) lapply(stats::setNames(workspace(paths), paths), read_bytes)
  list(files = files, from_frame = length(paths) > 0 && !is.null(tables[[1]]$row_names) && is.null(tables[[1]]$rows))
}

# Writes a fit into the workspace for a command to read, with its inputs where its record says.
restore_run <- function(fit, folder) {
  record <- bytes_text(fit$files[["run.json"]])
  for (path in names(fit$inputs$files)) {
    dir.create(workspace(dirname(path)), recursive = TRUE, showWarnings = FALSE)
    if (!file.exists(workspace(path))) writeBin(fit$inputs$files[[path]], workspace(path))
    ending <- gsub("/", "\\E[/\\\\]+\\Q", path, fixed = TRUE)
    record <- gsub(paste0("\"[^\"]*\\Q", ending, "\\E\""), paste0("\"", path, "\""), record, perl = TRUE)
  }
  fit$files[["run.json"]] <- charToRaw(record)
  murre_save(fit, workspace(folder))
  folder
}

# The columns after the sixth are factors, with their levels in Murre's order.
read_estimates <- function(bytes) {
  table <- read_csv(bytes)
  table[2:6] <- lapply(table[2:6], as.numeric)
  table[-(1:6)] <- Map(function(name, text) {
    levels <- unique(text[!is.na(text)])
    # One parameter's times may start before those of the parameter above it.
    numbers <- if (name %in% c("time", "age", "cohort", "visit")) numbers_if_all(levels)
    factor(text, if (is.numeric(numbers)) levels[order(numbers)] else levels)
  }, names(table)[-(1:6)], table[-(1:6)])
  table
}

murre_table <- function(fit, name = "estimates") {
  require_fit(fit)
  held <- sub("\\.csv$", "", grep("\\.csv$", names(fit$files), value = TRUE))
  if (!is_string(name) || !name %in% held) fail("This fit has no table ", quoted(name), ". It has ", quoted(held), ".")
  bytes <- fit$files[[paste0(name, ".csv")]]
  if (name == "estimates") {
    return(read_estimates(bytes))
  }
  table <- read_csv(bytes, if (name == "draws") 0 else "")
  numbers <- !names(table) %in% c("parameter", "site", "species", "session", "season", "id", "file", "reason")
  if (name != "draws") table[numbers] <- lapply(table[numbers], numbers_if_all)
  if (name == "rejected" && isTRUE(fit$inputs$from_frame)) table$row <- table$line - 1
  table
}

murre_report <- function(fit, browse = TRUE) {
  require_fit(fit)
  file <- tempfile("report", fileext = ".html")
  writeBin(fit$files[["report.html"]] %||% fail("This run's folder had no report.html."), file)
  if (browse) utils::browseURL(file)
  invisible(file)
}
