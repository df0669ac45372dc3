# An unmarkedFrame as a table with a row for each site. Slots are attributes, so unmarked need not be installed.

unmarked_models <- list(
  unmarkedFrameOccu = "occupancy", unmarkedFramePCount = "n-mixture", unmarkedMultFrame = "dynamic-occupancy"
)

unmarked_settings <- function(frame, model) {
  kind <- as.vector(class(frame))[1]
  if (!kind %in% c("unmarkedFrame", names(unmarked_models))) {
    fail("Murre has no model for data of class ", kind, ". It takes ", toString(names(unmarked_models)), ".")
  }
  model <- model %||% unmarked_models[[kind]] %||% fail("A plain unmarkedFrame needs `model`: ", quoted(site_models))
  slots <- attributes(frame)
  # An empty slot holds a symbol.
  covariates <- function(slot) if (is.data.frame(slots[[slot]])) slots[[slot]]
  sites <- nrow(slots$y)
  columns <- c(
    numbered_columns(slots$y, "y"),
    covariates("siteCovs"),
    by_site(covariates("obsCovs"), sites, ncol(slots$y), "obsCovs"),
    by_site(covariates("yearlySiteCovs"), sites, slots$numPrimary, "yearlySiteCovs")
  )
  list(
    data_setting(as_table(columns, rownames(slots$y))),
    setting("model", model),
    if (model == "dynamic-occupancy") setting(c("data", "seasons"), slots$numPrimary)
  ) |> Filter(f = function(one) !is.null(one$value))
}

# unmarked lists all of one site's visits or seasons before the next site's.
by_site <- function(covariates, sites, count, slot) {
  if (length(covariates) > 0 && nrow(covariates) != sites * count) {
    fail("The ", slot, " have ", nrow(covariates), " rows, but need ", count, " for each of ", sites, " sites.")
  }
  columns <- Map(function(name, values) {
    columns <- lapply(seq_len(count), function(k) values[seq(k, by = count, length.out = sites)])
    stats::setNames(columns, paste0(name, ".", seq_len(count)))
  }, names(covariates), as.list(covariates))
  unlist(unname(columns), recursive = FALSE)
}
