\name{murre}
\alias{murre}
\alias{murre_check}
\alias{murre_simulate}
\alias{print.murre_check}
\title{Fit a model, check data or simulate}
\description{
  \code{murre} fits a capture-recapture model. \code{murre_check} shows how Murre reads the data, with goodness-of-fit
  tests, and fits nothing. \code{murre_simulate} draws data from a model. Run \code{\link{install_murre}} once first.
}
\usage{
murre(data, ..., model = NULL, method = NULL, out = NULL, master = NULL, quiet = FALSE)

murre_check(data, ..., model = NULL, quiet = FALSE)

murre_simulate(..., analysis = NULL, model = NULL, quiet = FALSE)
}
\arguments{
  \item{data}{A data frame, a matrix of histories or visits, an \code{unmarkedFrame}, a \code{capthist}, or the path or
    URL of a data file or of an analysis file.}
  \item{...}{Formulas, such as \code{phi = ~ time}, and any other keys of an analysis. See \sQuote{Keys}.}
  \item{model}{\code{"cjs"}, \code{"recovery"}, \code{"live-dead"}, \code{"closed"}, \code{"jolly-seber"},
    \code{"pradel"}, \code{"robust"}, \code{"known-fate"}, \code{"nest"}, \code{"multistate"}, \code{"hmm"},
    \code{"occupancy"}, \code{"dynamic-occupancy"}, \code{"n-mixture"}, \code{"scr"}, \code{"scr-open"} or
    \code{"scr-robust"}. The default is \code{"cjs"}, unless the class of \code{data} implies another.}
  \item{method}{\code{"subsample"} or \code{"mcmc"} for a posterior, \code{"ml"} for maximum likelihood, or
    \code{"map"} for the posterior mode. By default Murre chooses the quicker of the first two.}
  \item{out}{A folder or Hadoop URL in which to keep the results. Murre never overwrites another analysis.}
  \item{master}{The Spark master, such as \code{"local[2]"} or \code{"spark://host:7077"}. The default is all cores.}
  \item{quiet}{Whether to hide progress and notes. Warnings still show.}
  \item{analysis}{The path of an analysis file with a \code{simulate} block.}
}
\section{Keys}{
  Murre's manual lists the keys in \file{docs/analysis-file.md}.
  \itemize{
    \item Write a key with dots, as in \code{data.intervals = c(1, 2, 1)}, or a block as a list, as in
      \code{mcmc = list(chains = 2)}.
    \item Write \code{_} for \code{-}, as in \code{target_ess = 400}.
    \item A key that names a table also takes a data frame, as in \code{data.occasions = winters}.
    \item \code{mask} is short for \code{data.habitat}, and takes a mask from secr. \code{buffer} is short for
      \code{scr.buffer}.
    \item The matrices of \code{hmm} are R matrices, or lists of them.
  }
}
\section{Warnings and errors}{
  A warning has the class \code{murre_warning}. One that makes the fit unreliable is also \code{murre_unreliable}.
  An error has the class \code{murre_error}, and a mistake in the data or the call is also \code{murre_input_error}.

  An interrupt ends Java, and the same call resumes. To resume in a later R session, give \code{out}.
}
\value{
  \code{murre} returns a \code{\link{murre_fit}}. \code{murre_check} returns an object that prints what was read, and
  whose \code{reliable} says whether the data can be trusted. \code{murre_simulate} returns a data frame.
}
\examples{
\dontrun{
birds <- murre_simulate(
  phi = ~ sex,
  simulate = list(
    occasions = 6, marked = 100, covariates = list(sex = c("F", "M")),
    values = list(phi.intercept = 1, phi.sex = -0.5, p = 0.6)
  )
)
murre_check(birds)
murre(birds, phi = ~ sex + (1 | time), priors = list("phi.sd[time]" = "uniform(0, 2)"))
}
}
