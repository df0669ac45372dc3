# Fits the rows that random-slopes.conf simulates with glmmTMB, and prints the
# seconds that the fit took and its log likelihood.
# Usage: Rscript glmmtmb.R ROWS.csv
rows <- read.csv(commandArgs(trailingOnly = TRUE)[1])
seconds <- system.time(
  fit <- glmmTMB::glmmTMB(y.1 ~ x + (1 + x | region), rows, family = binomial)
)[["elapsed"]]
cat(sprintf("%.2f %.3f\n", seconds, logLik(fit)))
