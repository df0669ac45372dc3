# Times a fit from R beside the same command, and prints the medians.
# Usage: Rscript from-r.R MURRE BIRDS.csv
arguments <- commandArgs(TRUE)
birds <- utils::read.csv(arguments[2], colClasses = c(ch = "character"))
elapsed <- function(call) system.time(call)[["elapsed"]]
seconds <- replicate(5, c(
  command = elapsed(processx::run(
    arguments[1],
    c(
      "fit", arguments[2], "--phi", "~ sex", "--method", "ml",
      "--out", tempfile()
    )
  )),
  r = elapsed(murre::murre(
    birds,
    phi = ~sex, method = "ml", quiet = TRUE, out = tempfile()
  ))
))
medians <- apply(seconds, 1, stats::median)
cat(sprintf(
  "%d rows: command %.2f s, from R %.2f s, which is %.2f s more\n",
  nrow(birds), medians[["command"]], medians[["r"]], diff(medians)
))
