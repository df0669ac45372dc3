# Errors, warnings and messages, with classes that a caller can catch.

fail <- function(..., class = "murre_input_error") {
  stop(errorCondition(paste0(...), class = c(class, "murre_error")))
}

caution <- function(..., class = NULL) {
  warning(warningCondition(paste0(...), class = c(class, "murre_warning")))
}

quoted <- function(text) {
  paste0("\"", text, "\"", collapse = ", ")
}

`%||%` <- function(value, fallback) {
  if (is.null(value)) fallback else value
}

is_string <- function(value) {
  is.character(value) && length(value) == 1 && !is.na(value)
}
