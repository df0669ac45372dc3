# Refitting with some arguments changed. The others keep the values that they had, whatever their variables hold now.

update.murre_fit <- function(object, ..., data = NULL, out = NULL, master = object$request$master,
                             quiet = object$quiet) {
  request <- object$request %||% fail("This fit was opened from a folder, so it has no arguments to update.")
  if (!is.null(data)) request[c("data", "label")] <- list(data, data_label(substitute(data)))
  request["master"] <- list(master)
  changes <- list(...)
  added <- lapply(as_settings(changes), with_old_terms, object$record$analysis$formulas)
  removed <- names(Filter(is.null, changes))
  kept <- Filter(function(one) !one$argument %in% names(changes) && !is_removed(one, removed), request$settings)
  request$settings <- distinct_settings(c(kept, added))
  fit_request(request, out, quiet)
}

# NULL takes away a formula, a key or a whole block, however it was spelled.
is_removed <- function(one, arguments) {
  keys <- lapply(arguments, function(name) list(argument_key(name, NULL), c("formulas", name)))
  any(vapply(unlist(keys, recursive = FALSE), function(key) identical(one$key[seq_along(key)], hyphenated(key)), NA))
}

with_old_terms <- function(one, formulas) {
  old <- if (one$key[1] == "formulas") formulas[[one$key[2]]]
  if (!is.null(old) && "." %in% formula_variables(list(one))) {
    terms <- list(. = str2lang(sub("^\\s*~", "", old)))
    one$value <- formula_text(do.call(substitute, list(str2lang(one$value), terms)), one$argument)
  }
  one
}
