\name{compare}
\alias{compare}
\title{Rank fits to the same data}
\description{
  Ranks maximum likelihood fits by AICc, and Bayesian fits by leave-one-out cross-validation. The best comes first.
}
\usage{
compare(..., c_hat = 1, average = FALSE, data = NULL, master = NULL, quiet = FALSE)
}
\arguments{
  \item{...}{Two or more fits, or one list of them. Names become their labels.}
  \item{c_hat}{The overdispersion, for QAICc. \code{\link{murre_check}} estimates it.}
  \item{average}{Whether to average the estimates over the models too.}
  \item{data}{The data of Bayesian fits, as a path or a data frame. It is needed only if their file has moved, or if
    they were fitted to a data frame and then opened with \code{\link{murre_open}}.}
  \item{master, quiet}{As for \code{\link{murre}}.}
}
\value{
  A data frame with a row for each fit. Murre's manual describes its columns in \file{docs/assessing.md}.
  With \code{average = TRUE}, a list of that \code{table} and the \code{average} estimates.
}
\examples{
\dontrun{
fit <- murre(birds, phi = ~ time, method = "ml")
compare(by_year = fit, constant = update(fit, phi = ~ 1))
}
}
