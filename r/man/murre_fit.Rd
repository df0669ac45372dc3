\name{murre_fit}
\alias{murre_fit}
\alias{as.array.murre_fit}
\alias{coef.murre_fit}
\alias{confint.murre_fit}
\alias{logLik.murre_fit}
\alias{nobs.murre_fit}
\alias{plot.murre_fit}
\alias{predict.murre_fit}
\alias{print.murre_fit}
\alias{print.murre_summary}
\alias{summary.murre_fit}
\alias{update.murre_fit}
\alias{vcov.murre_fit}
\title{Methods for a fit}
\description{
  A fit holds its arguments and all its results, so \code{saveRDS} keeps it whole. \code{fit$reliable} says whether to trust it, and
  \code{fit$warnings} says why not. Its other elements are internal.
}
\usage{
\method{print}{murre_fit}(x, digits = 3, rows = 30, ...)
\method{summary}{murre_fit}(object, ...)
\method{confint}{murre_fit}(object, parm, level = 0.95, ...)
\method{predict}{murre_fit}(object, newdata = NULL, parameter = NULL, quiet = FALSE, ...)
\method{plot}{murre_fit}(x, parameter = NULL, newdata = NULL, ...)
\method{update}{murre_fit}(object, ..., data = NULL, out = NULL,
  master = object$request$master, quiet = object$quiet)
}
\arguments{
  \item{x, object}{A fit from \code{\link{murre}} or \code{\link{murre_open}}.}
  \item{digits, rows}{The significant digits, and the most rows, to print.}
  \item{parm}{The names of any rows of the summary, or positions in \code{coef(object)}.}
  \item{level}{The interval's level. A fit by \code{"ml"} or \code{"map"} has only 0.95.}
  \item{newdata}{A data frame with some or all of the covariates. A factor that it lacks gets a row for each level, a
    number is set to its mean, and a random effect to zero.}
  \item{parameter}{The parameters to keep, such as \code{"phi"}.}
  \item{data, out, master, quiet}{As for \code{\link{murre}}. Without \code{data}, \code{update} uses the data as they
    were when first fitted.}
  \item{...}{For \code{plot}, graphical parameters. For \code{update}, the formulas and keys to change. A \code{.} in
    a formula stands for its old terms, and \code{NULL} restores a default.}
}
\value{
  \describe{
    \item{\code{summary}}{A list with the data frames \code{parameters} and, on the natural scale, \code{estimates}.}
    \item{\code{coef}, \code{vcov}}{The estimated parameters on the scale of their formulas, without the levels of
      random effects. For a Bayesian fit they are the posterior means and covariances.}
    \item{\code{confint}}{Murre's credible or confidence intervals, as a matrix.}
    \item{\code{logLik}, \code{AIC}, \code{nobs}}{The first two need \code{"ml"} or \code{"map"}, and count only the
      parameters that the data can estimate. \code{nobs} is the number of animals or sites.}
    \item{\code{predict}}{A data frame of estimates on the natural scale, with sds and 95\% intervals. With
      \code{newdata}, it covers the parameters whose formulas use one of its columns.}
    \item{\code{plot}}{The same data frame, invisibly. A numeric column of \code{newdata} gives a curve.}
    \item{\code{as.array}, \code{posterior::as_draws}}{The posterior draws, by iteration, chain and variable. Those of
      \code{"subsample"} are resampled, so take their effective sample size from \code{summary}.}
    \item{\code{generics::tidy}}{A data frame with a row for each row of the summary.}
  }
}
\examples{
\dontrun{
fit <- murre(birds, phi = ~ sex + mass)
plot(fit, newdata = data.frame(mass = 800:1100))
bayesplot::mcmc_areas(fit, "phi.mass")
update(fit, phi = ~ . + time)
}
}
