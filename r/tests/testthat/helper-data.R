skip_without_murre <- function() {
  testthat::skip_if(inherits(try(murre:::murre_home(), silent = TRUE), "try-error"), "Murre is not installed")
}

ml <- function(data, ...) {
  murre::murre(data, ..., method = "ml", quiet = TRUE)
}

# Tracked animals, of which 80 of 100 survive in one group, and 30 of 50 in the other.
fates <- function(levels = c("F", "M")) {
  data.frame(
    ch = c("1000", "1100", "0010", "0011"), freq = c(40, 10, 40, 10, 15, 10, 15, 10),
    sex = factor(rep(levels, each = 4), levels)
  )
}

# The tables that a call would hand to Java, by their labels, and the lines of its analysis.
handed <- function(data, ...) {
  prepared <- murre:::prepare_analysis(data, "data", murre:::as_settings(list(...)))
  tables <- lapply(prepared$tables, function(table) {
    utils::read.csv(murre:::workspace(table$path), colClasses = "character", check.names = FALSE, encoding = "UTF-8")
  })
  names(tables) <- vapply(prepared$tables, `[[`, "", "label")
  c(tables, list(lines = gsub("\"", "", readLines(prepared$arguments)), reword = prepared$reword))
}

# An S4 object as it is read from a file where its package is not installed.
unmarked_frame <- function(class, ...) {
  asS4(structure(list(), ..., class = structure(class, package = "unmarked")))
}

grid_traps <- function(detector, ...) {
  structure(
    data.frame(x = rep(0:4, 5) * 20, y = rep(0:4, each = 5) * 20, row.names = sprintf("T%02d", 1:25)),
    detector = detector, class = c("traps", "data.frame"), ...
  )
}

capthist <- function(counts, traps, ...) {
  structure(counts, traps = traps, class = "capthist", ...)
}
