# The commands that take finished runs: predict and compare.

# A folder in the workspace for one command, by its relative path.
scratch_folder <- function() {
  folder <- tempfile("scratch", workspace())
  dir.create(folder)
  basename(folder)
}

predict.murre_fit <- function(object, newdata = NULL, parameter = NULL, quiet = FALSE, ...) {
  if (...length() > 0) fail("predict() takes `newdata`, `parameter` and `quiet`. It always gives sds and intervals.")
  table <- if (is.null(newdata)) murre_table(object) else predict_at(object, newdata, quiet)
  if (is.null(newdata) && !object$reliable) {
    caution("Unreliable: the fit is unreliable, and so are these estimates.", class = "murre_unreliable")
  }
  if (is.null(parameter)) table else only_parameters(table, parameter)
}

only_parameters <- function(table, parameters) {
  unknown <- setdiff(parameters, table$parameter)
  if (length(unknown) > 0) {
    fail("There is no estimate of ", quoted(unknown), ", but of ", quoted(unique(table$parameter)), ".")
  }
  table <- droplevels(table[table$parameter %in% parameters, ])
  rownames(table) <- NULL
  table[seq_along(table) <= 6 | !vapply(table, function(values) all(is.na(values)), NA)]
}

predict_at <- function(fit, newdata, quiet) {
  newdata <- plain_columns(as.data.frame(newdata, optional = TRUE), "newdata")
  written <- write_table(newdata, "newdata", "newdata")
  folder <- scratch_folder()
  on.exit(unlink(workspace(folder), recursive = TRUE))
  fit$inputs <- NULL
  run <- restore_run(fit, file.path(folder, "run"))
  out <- file.path(folder, "predicted.csv")
  reword <- function(text) reworded(with_labels(text, folder, "run", "the fit"), list(written))
  raise_warnings(run_command(c("predict", run, flag("--data", written$path), flag("--out", out)), reword, quiet))
  table <- read_estimates(read_bytes(workspace(out)))
  numeric <- which(tolower(names(table)) %in% tolower(names(Filter(is.numeric, newdata))) & seq_along(table) > 6)
  table[numeric] <- lapply(table[numeric], function(values) numbers_if_all(as.character(values)))
  table
}

# Murre knows each run by its folder.
with_labels <- function(text, folder, runs, labels) {
  replace_matches(text, paste0(folder, "[/\\\\]run[0-9]*"), function(path) {
    labels[match(substring(path, nchar(folder) + 2), runs)]
  })
}

compare <- function(..., c_hat = 1, average = FALSE, data = NULL, master = NULL, quiet = FALSE) {
  fits <- list(...)
  given <- as.list(substitute(list(...)))[-1]
  labels <- vapply(seq_along(given), function(k) if (is.language(given[[k]])) deparse1(given[[k]]) else paste(k), "")
  if (length(fits) == 1 && is.list(fits[[1]]) && !inherits(fits[[1]], "murre_fit")) {
    fits <- fits[[1]]
    labels <- as.character(seq_along(fits))
  }
  if (length(fits) < 2) fail("compare() needs two fits or more.")
  lapply(fits, require_fit)
  if (!is.null(names(fits))) labels <- ifelse(nzchar(names(fits)), names(fits), labels)
  folder <- scratch_folder()
  on.exit(unlink(workspace(folder), recursive = TRUE))
  runs <- paste0("run", seq_along(fits))
  files <- file.path(folder, c("table.csv", "average.csv"))
  arguments <- c(
    "compare", unlist(Map(restore_run, fits, file.path(folder, runs)), use.names = FALSE), flag("--out", files[1]),
    flag("--c-hat", number_text(as.numeric(c_hat))), if (average) flag("--average", files[2]),
    flag("--data", moved_data(data, fits[[1]]), absolute), flag("--master", master)
  )
  labelled <- function(text) with_labels(text, folder, runs, unname(labels))
  raise_warnings(run_command(arguments, function(text) reworded(labelled(text)), quiet))
  table <- read_csv(read_bytes(workspace(files[1])))
  table[-(1:2)] <- lapply(table[-(1:2)], numbers_if_all)
  table$run <- labelled(table$run)
  if (average) list(table = table, average = read_estimates(read_bytes(workspace(files[2])))) else table
}

moved_data <- function(data, fit) {
  if (is.null(data) || !isS4(data) && is_string(data)) {
    return(data)
  }
  table <- setting_value(with_data(data, list(setting("model", fit$record$model))), "data.path")
  workspace(write_table(plain_columns(table, "data"), "data", "data")$path)
}
