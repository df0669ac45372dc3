# For each formula: the rank of its model matrix, and the projection of y on it.
# Usage: Rscript column-spaces.R CELLS.csv FORMULAS.txt
files <- commandArgs(trailingOnly = TRUE)
cells <- read.csv(files[1], stringsAsFactors = TRUE)
cells$time <- factor(cells$time)
for (text in readLines(files[2])) {
  columns <- model.matrix(as.formula(text), cells)
  decomposition <- qr(columns)
  rank <- if (ncol(columns) > 0) decomposition$rank else 0
  fitted <- if (rank > 0) qr.fitted(decomposition, cells$y) else 0 * cells$y
  cat(rank, sprintf("%.12g", fitted), "\n")
}
