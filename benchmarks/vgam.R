# Fits Huggins's model to the simulated animals in a CSV file with VGAM, and
# prints the seconds that the fit took and its log likelihood.
# Usage: Rscript vgam.R b|tb ANIMALS.csv
suppressMessages(library(VGAM))
given <- commandArgs(trailingOnly = TRUE)
animals <- read.csv(given[2], colClasses = c(ch = "character"))
y <- do.call(rbind, lapply(strsplit(animals$ch, ""), as.integer))
family <- if (given[1] == "b") posbernoulli.b() else posbernoulli.tb()
seconds <- system.time(
  fit <- vglm(y ~ sex + mass, family, data = animals)
)[["elapsed"]]
cat(sprintf("%.2f %.3f\n", seconds, logLik(fit)))
