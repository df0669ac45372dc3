\name{install_murre}
\alias{install_murre}
\title{Install Murre's Java program}
\description{
  Puts Murre into the folder \code{tools::R_user_dir("murre")}, in place of any earlier copy.
  Run it once, and again after you update this package.
}
\usage{
install_murre(from = NULL)
}
\arguments{
  \item{from}{The path or URL of Murre's \file{.tar.gz} archive, the path of a checkout, or a git URL. The default is
    the git URL or checkout from which remotes installed this package, or else a checkout in the working folder.}
}
\details{
  Murre needs Java 17 or later, on the \env{PATH} or at \env{JAVA_HOME}. An archive needs nothing more. A checkout or a
  git URL is built, which needs a JDK and Maven.

  To use a checkout or an unpacked archive where it lies, set \env{MURRE_HOME} to its folder instead.
  \env{MURRE_JAVA_OPTIONS} passes options to Java, such as \code{-Xmx8g}.
}
\value{The folder, invisibly.}
\examples{
\dontrun{
install_murre("murre-0.2.0.tar.gz")
}
}
