\name{murre_table}
\alias{murre_table}
\alias{murre_report}
\alias{murre_open}
\alias{murre_save}
\title{A run's tables, report and folder}
\description{
  \code{murre_table} reads any of a fit's tables, and \code{murre_report} opens its report in a browser.
  \code{murre_open} reads a run's folder, such as one made on a cluster. \code{murre_save} writes one, with any maps.
}
\usage{
murre_table(fit, name = "estimates")

murre_report(fit, browse = TRUE)

murre_open(folder)

murre_save(fit, folder)
}
\arguments{
  \item{fit}{A fit from \code{\link{murre}} or \code{murre_open}.}
  \item{name}{The name of a CSV file of the run without its ending, such as \code{"summary"}, \code{"draws"},
    \code{"sites"}, \code{"centres"} or \code{"rejected"}. Murre's manual describes them in \file{docs/outputs.md}.}
  \item{browse}{Whether to open the report, or only write it.}
  \item{folder}{For \code{murre_open}, a path or a Hadoop URL. For \code{murre_save}, a new or empty local folder.}
}
\value{
  \code{murre_table} returns a data frame, and \code{murre_open} a \code{\link{murre_fit}}. The other two return the
  path that they wrote, invisibly.
}
\examples{
\dontrun{
fit <- murre_open("hdfs://namenode/results/scheme")
murre_table(fit, "subsamples")
murre_report(fit)
}
}
