# Where Murre's Java program lies, and how it gets there.

installed_home <- function() {
  file.path(tools::R_user_dir("murre", "data"), "murre")
}

is_checkout <- function(folder) {
  file.exists(file.path(folder, "jobs/src/main/java/murre/launch/Launcher.java"))
}

is_unpacked <- function(folder) {
  all(file.exists(file.path(folder, c("lib/murre.jar", "murre.cmd"))))
}

murre_home <- function() {
  chosen <- Sys.getenv("MURRE_HOME")
  home <- if (nzchar(chosen)) chosen else installed_home()
  if (!is_unpacked(home) && !is_checkout(home)) {
    if (nzchar(chosen)) {
      fail("MURRE_HOME is ", chosen, ", which is not a checkout or an unpacked archive of Murre.", class = NULL)
    }
    fail("Murre's Java program is not installed yet. Run install_murre().", class = NULL)
  }
  normalizePath(home, winslash = "/")
}

install_murre <- function(from = NULL) {
  java_program()
  origin <- if (is.null(from)) package_origin() else list(from = from)
  if (!is_string(origin$from)) fail("`from` should be one path or URL.")
  home <- installed_home()
  # Beside the old copy, so that it takes that one's place only when it is whole.
  staging <- tempfile("installing", dirname(home))
  dir.create(staging, recursive = TRUE)
  on.exit(unlink(staging, recursive = TRUE, force = TRUE))
  fresh <- if (grepl("\\.(tar\\.gz|tgz)$", origin$from)) {
    unpack_archive(origin$from, staging)
  } else {
    build_checkout(if (is_checkout(origin$from)) origin$from else clone(origin, staging), staging)
  }
  unlink(launcher_arguments(fresh, "--version"))
  if (dir.exists(home) && !file.rename(home, file.path(staging, "old")) || !file.rename(fresh, home)) {
    fail(home, " cannot be replaced. Is a fit still running?", class = NULL)
  }
  unlink(launcher_arguments(home, "--help"))
  message("Murre is installed in ", home, ".")
  if (nzchar(Sys.getenv("MURRE_HOME"))) caution("MURRE_HOME is set, so that copy is used and not this one.")
  invisible(home)
}

# The remotes and pak packages record where they got this package.
package_origin <- function() {
  record <- utils::packageDescription("murre")
  place <- record$RemoteUrl %||% sub("^local::", "", record$RemotePkgRef %||% "")
  if (identical(record$RemoteType, "github")) {
    place <- sprintf("https://github.com/%s/%s.git", record$RemoteUsername, record$RemoteRepo)
  }
  if (any(record$RemoteType %in% c("git", "git2r", "xgit", "github"))) {
    return(list(from = place, commit = record$RemoteSha))
  }
  near <- Filter(is_checkout, c(if (nzchar(place)) c(place, dirname(place)), "."))
  if (length(near) == 0) {
    fail("Say where Murre is, as in install_murre(\"murre-0.2.0.tar.gz\"): its archive, a checkout or a git URL.")
  }
  list(from = near[[1]])
}

unpack_archive <- function(archive, staging) {
  file <- archive
  if (grepl("^(https?|file)://", archive)) {
    file <- file.path(staging, "murre.tar.gz")
    old <- options(timeout = max(3600, getOption("timeout")))
    on.exit(options(old))
    utils::download.file(archive, file, mode = "wb")
  }
  if (!file.exists(file)) fail(archive, " does not exist.")
  # R warns of the headers for long names, though it reads them.
  suppressWarnings(utils::untar(file, exdir = file.path(staging, "archive"), tar = "internal"))
  found <- Filter(is_unpacked, list.dirs(file.path(staging, "archive"), recursive = FALSE))
  if (length(found) != 1) {
    fail(archive, " is not an archive of Murre's Java program, or is older than this package.")
  }
  found
}

clone <- function(origin, staging) {
  git <- Sys.which("git")
  if (!nzchar(git)) fail(origin$from, " is not a checkout or an archive, and git is not on the PATH.")
  folder <- file.path(staging, "checkout")
  fetched <- follow(git, c("clone", "--quiet", "--", path.expand(origin$from), folder), message) == 0 &&
    (is.null(origin$commit) || follow(git, c("checkout", "--quiet", origin$commit), message, folder = folder) == 0)
  if (!fetched || !is_checkout(folder)) fail(origin$from, " is not a checkout, an archive or a git URL of Murre.")
  folder
}

# Lays out the built program as its archive does.
build_checkout <- function(checkout, staging) {
  message("Building Murre with Maven. The first time, this downloads Spark and takes a few minutes.")
  checkout <- normalizePath(checkout, winslash = "/")
  unlink(launcher_arguments(checkout, "--version"))
  fresh <- file.path(staging, "built")
  dir.create(file.path(fresh, "lib"), recursive = TRUE)
  copy <- function(names, to) all(file.copy(file.path(checkout, names), to, recursive = TRUE))
  whole <- copy(c("murre", "murre.cmd", "conf", "notebooks-data"), fresh) &&
    copy(c("jobs/target/murre.jar", "jobs/target/spark"), file.path(fresh, "lib"))
  if (!whole) fail("Murre could not be copied to ", fresh, ".", class = NULL)
  fresh
}
