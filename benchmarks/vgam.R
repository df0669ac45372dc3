# Fits Huggins's model to the simulated animals in a CSV file with VGAM, and
# prints the seconds that the fit took and its log likelihood.
# Usage: Rscript vgam.R ANIMALS.csv
suppressMessages(library(VGAM))
animals <- read.csv(
  commandArgs(trailingOnly = TRUE)[1], colClasses = c(ch = "character")
)
y <- do.call(rbind, lapply(strsplit(animals$ch, ""), as.integer))
seconds <- system.time(
  fit <- vglm(y ~ sex + mass, posbernoulli.b, data = animals)
)[["elapsed"]]
cat(sprintf("%.2f %.3f\n", seconds, logLik(fit)))
