# Fits the simulated sites in a CSV file with unmarked, and prints the seconds
# that the fit took and its log likelihood.
# Usage: Rscript unmarked.R occupancy|dynamic-occupancy|n-mixture SITES.csv
suppressMessages(library(unmarked))
given <- commandArgs(trailingOnly = TRUE)
sites <- read.csv(given[2])
y <- as.matrix(sites[grep("^y[.]", names(sites))])
site <- sites[c("elevation", "forest")]
visit <- list(wind = as.matrix(sites[grep("^wind[.]", names(sites))]))

frame <- switch(given[1],
  "occupancy" = unmarkedFrameOccu(y, site, visit),
  "dynamic-occupancy" = unmarkedMultFrame(y, site, visit, numPrimary = 4),
  "n-mixture" = unmarkedFramePCount(y, site, visit))
seconds <- system.time(fit <- suppressWarnings(switch(given[1],
  "occupancy" = occu(~ wind ~ elevation + forest, frame),
  "dynamic-occupancy" = colext(
    ~ elevation + forest, ~ forest, ~ elevation, ~ wind, frame
  ),
  "n-mixture" = pcount(~ wind ~ elevation + forest, frame))))[["elapsed"]]
cat(sprintf("%.2f %.3f\n", seconds, logLik(fit)))
