# The commands that take an analysis: fit, check and simulate.

murre <- function(data, ..., model = NULL, method = NULL, out = NULL, master = NULL, quiet = FALSE) {
  settings <- as_settings(list(..., model = model, method = method))
  fit_request(list(data = data, label = data_label(substitute(data)), settings = settings, master = master), out, quiet)
}

# The fit keeps its request, with every argument evaluated, for update().
fit_request <- function(request, out, quiet) {
  if (!isS4(request$data) && is_string(request$data)) request$data <- absolute(request$data)
  request$settings <- with_absolute_paths(request$settings)
  analysis <- prepare_analysis(request$data, request$label, request$settings)
  flags <- c(flag("--out", out, absolute), flag("--master", request$master))
  outcome <- run_command(c("fit", analysis$arguments, flags), analysis$reword, quiet)
  fit <- if (is.null(out)) take_run(workspace(outcome$results)) else murre_open(out)
  fit$request <- request
  fit$quiet <- quiet
  fit$warnings <- c(outcome$faults, outcome$warnings)
  fit$notes <- vapply(fit$notes, analysis$reword, "", USE.NAMES = FALSE)
  fit$inputs <- kept_inputs(fit, analysis$tables)
  raise_warnings(outcome)
  fit
}

flag <- function(name, value, spelled = identity) {
  if (is.null(value)) {
    return(NULL)
  }
  if (!is_string(value) || !nzchar(value)) fail("`", substring(name, 3), "` should be one string.")
  paste0(name, "=", spelled(value))
}

murre_check <- function(data, ..., model = NULL, quiet = FALSE) {
  analysis <- prepare_analysis(data, data_label(substitute(data)), as_settings(list(..., model = model)))
  outcome <- run_command(c("check", analysis$arguments), analysis$reword, quiet)
  raise_warnings(outcome)
  text <- vapply(outcome$printed, analysis$reword, "", USE.NAMES = FALSE)
  structure(list(text = text, reliable = outcome$reliable), class = "murre_check")
}

print.murre_check <- function(x, ...) {
  writeLines(c(x$text, if (!x$reliable) "UNRELIABLE: a fit to these data should not be trusted."))
  invisible(x)
}

murre_simulate <- function(..., analysis = NULL, model = NULL, quiet = FALSE) {
  if (!is.null(analysis) && !is_analysis_file(analysis)) fail("`analysis` should be the path of a .conf file.")
  settings <- as_settings(list(..., model = model))
  prepared <- prepare_analysis(analysis, "data", settings)
  file <- tempfile("simulated", fileext = ".csv")
  on.exit(unlink(file))
  reword <- function(text) sub(file, "a data frame", prepared$reword(text), fixed = TRUE)
  raise_warnings(run_command(c("simulate", prepared$arguments, flag("--out", file)), reword, quiet))
  table <- read_csv(read_bytes(file))
  as_table(Map(function(name, text) {
    text[text %in% "NA"] <- NA
    levels <- setting_value(settings, paste0("simulate.covariates.", name))
    if (length(levels) > 1) {
      factor(text, as_text(levels, name))
    } else if (name %in% c("ch", "id", "site", "detector") || any(grepl("^0[0-9]", text))) {
      text
    } else {
      numbers_if_all(text)
    }
  }, names(table), table))
}
