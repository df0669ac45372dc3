# Printing a fit. An unreliable one says so above and below its numbers.

print.murre_fit <- function(x, digits = 3, rows = 30, ...) {
  table <- murre_table(x, "summary")[c("parameter", "estimate", "sd", "lower", "upper")]
  print_heading(x)
  print_table(table, digits, rows, "summary()")
  print_findings(x)
  invisible(x)
}

summary.murre_fit <- function(object, ...) {
  structure(
    c(
      object[c("reliable", "warnings", "notes", "record")],
      list(parameters = murre_table(object, "summary"), estimates = murre_table(object))
    ),
    class = "murre_summary"
  )
}

print.murre_summary <- function(x, digits = 3, rows = 200, ...) {
  print_heading(x)
  print_table(x$parameters, digits, rows, "murre_table(fit, \"summary\")")
  cat("\nOn the natural scale:\n")
  print_table(x$estimates, digits, rows, "predict()")
  print_findings(x, x$notes)
  invisible(x)
}

print_heading <- function(x) {
  record <- x$record
  formulas <- record$analysis$formulas
  cat("Murre: ", record$model, " by ", record$method, ", n = ", format(record$units, big.mark = ",", scientific = 9),
    "\n",
    sep = ""
  )
  if (!x$reliable) cat("UNRELIABLE: do not trust these estimates. The reasons are below.\n")
  writeLines(paste(" ", names(formulas), unlist(formulas)))
  if (!is.null(record$log_likelihood)) {
    cat(sprintf("Log-likelihood %.2f, with %d parameters", record$log_likelihood, record$estimable_parameters))
    cat(sprintf(". AICc %.2f", record$aicc), "\n", sep = "")
  }
  cat("\n")
}

# Leaves out the columns that are empty.
print_table <- function(table, digits, rows, whole) {
  shown <- utils::head(table, rows)
  shown <- shown[!vapply(shown, function(values) all(is.na(values)), NA) | names(shown) %in% c("estimate", "sd")]
  shown[] <- Map(function(name, values) {
    if (!is.numeric(values)) {
      return(ifelse(is.na(values), "", as.character(values)))
    }
    if (name == "rhat") sprintf("%.3f", values) else vapply(values, format, "", digits = digits, scientific = 3)
  }, names(shown), shown)
  print(shown, row.names = FALSE)
  if (nrow(table) > rows) cat("... and ", nrow(table) - rows, " more rows, which ", whole, " gives.\n", sep = "")
}

print_findings <- function(x, notes = NULL) {
  findings <- c(sprintf("Note: %s", notes), sprintf("Warning: %s", x$warnings))
  if (!x$reliable) findings <- c(findings, "This fit is UNRELIABLE.")
  if (length(findings) > 0) writeLines(c("", strwrap(findings, exdent = 2)))
}
