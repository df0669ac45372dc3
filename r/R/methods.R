# The usual methods of a fitted model. Every number comes from the run's files.

# Runs from before covariance.csv do not say which rows are coefficients.
coefficient_names <- function(fit) {
  murre_table(fit, if (is.null(fit$files[["covariance.csv"]])) "summary" else "covariance")$parameter
}

coef.murre_fit <- function(object, ...) {
  table <- murre_table(object, "summary")
  stats::setNames(table$estimate, table$parameter)[coefficient_names(object)]
}

vcov.murre_fit <- function(object, ...) {
  if (is.null(object$files[["covariance.csv"]])) {
    fail("This run is from a release of Murre that wrote no covariances. Fit it again.")
  }
  table <- murre_table(object, "covariance")
  matrix(as.numeric(unlist(table[-1])), nrow(table), dimnames = list(table$parameter, table$parameter))
}

confint.murre_fit <- function(object, parm, level = 0.95, ...) {
  table <- murre_table(object, "summary")
  if (missing(parm)) parm <- TRUE
  if (!is.character(parm)) parm <- coefficient_names(object)[parm]
  unknown <- setdiff(parm, table$parameter)
  if (length(unknown) > 0) fail("This fit has no parameter ", quoted(unknown), ".")
  if (!isTRUE(level > 0 & level < 1)) fail("`level` should be one number between 0 and 1.")
  tails <- c(1 - level, 1 + level) / 2
  ends <- if (level == 0.95) {
    as.matrix(table[match(parm, table$parameter), c("lower", "upper")])
  } else if (is_bayesian(object)) {
    t(vapply(murre_table(object, "draws")[parm], stats::quantile, tails, tails))
  } else {
    fail("Murre's confidence intervals are at the level 0.95. For Wald intervals at another, use confint.default().")
  }
  dimnames(ends) <- list(parm, paste(format(100 * tails, trim = TRUE), "%"))
  ends
}

logLik.murre_fit <- function(object, ...) {
  if (is_bayesian(object)) {
    fail("A Bayesian fit has no maximised likelihood, and no AIC. Use compare(), or method = \"ml\".")
  }
  record <- object$record
  structure(record$log_likelihood %||% NA_real_,
    df = record$estimable_parameters, nobs = record$units, class = "logLik"
  )
}

nobs.murre_fit <- function(object, ...) {
  object$record$units
}

as.array.murre_fit <- function(x, ...) {
  if (!is_bayesian(x)) fail("A fit by ", x$record$method, " has no posterior draws. Use method = \"mcmc\".")
  draws <- murre_table(x, "draws")
  array(
    unlist(draws[-(1:3)], use.names = FALSE), c(max(draws$.iteration), max(draws$.chain), ncol(draws) - 3),
    list(iteration = NULL, chain = NULL, variable = names(draws)[-(1:3)])
  )
}

as_draws_fit <- function(x, ...) {
  posterior::as_draws_array(as.array(x))
}

tidy_fit <- function(x, ...) {
  table <- murre_table(x, "summary")
  columns <- c(term = "parameter", estimate = "estimate", std.error = "sd", conf.low = "lower", conf.high = "upper")
  if (is_bayesian(x)) columns <- c(columns, ess = "ess", rhat = "rhat")
  stats::setNames(table[columns], names(columns))
}
