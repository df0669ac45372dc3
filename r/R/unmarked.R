# An unmarkedFrame as a table with a row for each site. Slots are attributes, so unmarked need not be installed.

unmarked_models <- list(
  unmarkedFrameOccu = "occupancy", unmarkedFramePCount = "n-mixture", unmarkedMultFrame = "dynamic-occupancy"
)

unmarked_settings <- function(frame, settings) {
  kind <- as.vector(class(frame))[1]
  if (!kind %in% c("unmarkedFrame", names(unmarked_models))) {
    fail("Murre has no model for data of class ", kind, ". It takes ", toString(names(unmarked_models)), ".")
  }
  model <- setting_value(settings, "model") %||% unmarked_models[[kind]] %||%
    fail("A plain unmarkedFrame needs `model`: ", quoted(site_models))
  slots <- attributes(frame)
  # An empty slot holds a symbol.
  covariates <- lapply(slots[c("siteCovs", "obsCovs", "yearlySiteCovs")], function(table) {
    reserved <- "y[._]?[0-9]*|ch|freq|id|time|visit|season"
    if (is.data.frame(table)) used_covariates(table, settings, reserved, "the unmarkedFrame")
  })
  names <- tolower(unlist(lapply(covariates, names)))
  if (anyDuplicated(names)) fail("The unmarkedFrame has two covariates named ", names[anyDuplicated(names)], ".")
  sites <- nrow(slots$y)
  columns <- c(
    numbered_columns(slots$y, "y"),
    covariates[[1]],
    by_site(covariates[[2]], sites, ncol(slots$y), "obsCovs"),
    by_site(covariates[[3]], sites, slots$numPrimary, "yearlySiteCovs")
  )
  list(
    data_setting(as_table(columns, rownames(slots$y))),
    setting("model", model),
    if (model == "dynamic-occupancy") setting(c("data", "seasons"), slots$numPrimary)
  ) |> Filter(f = function(one) !is.null(one$value))
}

# unmarked lists all of one site's visits or seasons before the next site's.
by_site <- function(covariates, sites, count, slot) {
  if (any(lengths(covariates) != sites * count)) {
    fail("The ", slot, " need ", count, " rows for each of ", sites, " sites.")
  }
  columns <- Map(function(name, values) {
    columns <- lapply(seq_len(count), function(k) values[seq(k, by = count, length.out = sites)])
    stats::setNames(columns, paste0(name, ".", seq_len(count)))
  }, names(covariates), covariates)
  unlist(unname(columns), recursive = FALSE)
}
