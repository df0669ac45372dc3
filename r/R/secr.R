# The capthist, traps and mask objects of secr as tables. secr need not be installed.

capthist_sessions <- function(capthist) {
  if (is.list(capthist)) {
    return(stats::setNames(unclass(capthist), names(capthist) %||% seq_along(capthist)))
  }
  stats::setNames(list(capthist), attr(capthist, "session", exact = TRUE) %||% "1")
}

capthist_settings <- function(capthist, settings) {
  sessions <- capthist_sessions(capthist)
  traps <- lapply(sessions, attr, "traps", exact = TRUE)
  if (any(vapply(traps, is.null, NA))) fail("This capthist has no traps.")
  detector <- unique(unlist(lapply(traps, attr, "detector", exact = TRUE)))
  if (length(detector) != 1 || !detector %in% c("single", "multi", "proximity", "count")) {
    fail("The detectors are ", quoted(detector), ". Murre takes one type of single, multi, proximity and count.")
  }
  require_distinct(unique(unlist(lapply(sessions, rownames))))
  tables <- Map(session_captures, sessions, names(sessions), list(settings))
  by_session <- function(block, key, values) {
    if (length(values) == 1) {
      return(list(setting(c(block, key), values[[1]], "data")))
    }
    unname(Map(function(name, value) setting(c(block, key, name), value, "data"), names(values), values))
  }
  c(
    list(data_setting(stacked(tables)), setting("model", "scr"), setting(c("scr", "detector"), detector, "data")),
    by_session("data", "detectors", traps),
    by_session("scr", "occasions", lapply(sessions, ncol))
  )
}

# The rows of a capthist are different animals, which Murre's rule for names must not join or leave out.
require_distinct <- function(ids) {
  keys <- sub("^([-+]?[0-9]+)\\.0+$", "\\1", tolower(gsub("\\s", "", ids)))
  unfit <- keys %in% c(keys[duplicated(keys)], "none", missing_codes)
  if (any(unfit)) {
    fail("Murre would take the animals ", quoted(utils::head(ids[unfit])), " for one, or for none. Rename them.")
  }
}

# A row for each animal, occasion and detector with a detection. A negative entry is a death, as is a negative occasion.
session_captures <- function(capthist, session, settings) {
  traps <- attr(capthist, "traps", exact = TRUE)
  if (length(dim(capthist)) != 3) fail("This capthist is from an old secr. Convert it with secr::updateCH().")
  if (any(attr(traps, "markocc", exact = TRUE) < 1)) fail("Murre has no model for occasions of sighting (markocc).")
  counts <- unclass(capthist)
  if (anyNA(counts) || dim(counts)[3] != nrow(traps) && nrow(counts) > 0) {
    fail("Session ", session, " of the capthist has NA, or does not match its traps.")
  }
  if (nrow(counts) == 0) {
    return(as_table(list(session = session, id = "NONE", occasion = ncol(counts), detector = "0", count = 0)))
  }
  ids <- rownames(counts) %||% as.character(seq_len(nrow(counts)))
  at <- which(counts != 0, arr.ind = TRUE, useNames = FALSE)
  at <- at[order(at[, 1], at[, 2], at[, 3]), , drop = FALSE]
  unseen <- setdiff(seq_along(ids), at[, 1])
  if (length(unseen) > 0) fail("The animal ", ids[unseen[1]], " has no detection in session ", session, ".")
  if (anyDuplicated(ids)) fail("Two animals are named ", ids[anyDuplicated(ids)], " in session ", session, ".")
  columns <- list(
    session = rep(session, nrow(at)), id = ids[at[, 1]], occasion = at[, 2] * sign(counts[at]),
    detector = rownames(traps)[at[, 3]], count = abs(counts[at])
  )
  reserved <- paste(c(names(columns), "x", "y"), collapse = "|")
  covariates <- used_covariates(attr(capthist, "covariates", exact = TRUE), settings, reserved, "the capthist")
  as_table(c(columns, lapply(covariates, `[`, at[, 1])))
}

# A session may lack another's covariates.
stacked <- function(tables) {
  all_names <- unique(unlist(lapply(tables, names)))
  columns <- lapply(stats::setNames(nm = all_names), function(name) {
    model <- Find(Negate(is.null), lapply(tables, `[[`, name))
    parts <- unname(lapply(tables, function(table) table[[name]] %||% model[rep(NA_integer_, nrow(table))]))
    if (!all(vapply(parts, is.factor, NA))) parts <- lapply(parts, function(x) if (is.factor(x)) as.character(x) else x)
    do.call(c, parts)
  })
  columns$session <- factor(columns$session, names(tables))
  rows <- paste0("session ", columns$session, ", animal ", columns$id, ", occasion ", abs(columns$occasion))
  structure(as_table(columns), murre_rows = rows)
}

# secr matches a list of masks to the sessions by position.
masks_by_session <- function(settings, data) {
  unlist(recursive = FALSE, lapply(settings, function(one) {
    if (key_of(one) != "data.habitat" || !is.list(one$value) || is.data.frame(one$value)) {
      return(list(one))
    }
    sessions <- if (!isS4(data) && inherits(data, "capthist")) names(capthist_sessions(data))
    if (length(sessions) != length(one$value)) fail("`", one$argument, "` needs a mask for each session, by name.")
    unname(Map(function(name, mask) setting(c(one$key, name), mask, one$argument), sessions, one$value))
  }))
}

with_secr_tables <- function(settings) {
  lapply(settings, function(one) {
    if (inherits(one$value, "linearmask")) fail("Murre has no model for a linear mask.")
    if (inherits(one$value, "traps")) one$value <- traps_table(one$value, settings)
    if (inherits(one$value, "mask")) one$value <- mask_table(one$value, settings)
    one
  })
}

traps_table <- function(traps, settings) {
  usage <- attr(traps, "usage", exact = TRUE)
  covariates <- as.list(attr(traps, "covariates", exact = TRUE))
  reserved <- "detector|session|[xy]|usage|sep|effort[._]?[0-9]*|x?[0-9]+"
  varying <- used_covariates(attr(traps, "timevaryingcov", exact = TRUE), settings, reserved, "the traps")
  by_occasion <- Map(function(name, columns) {
    stats::setNames(covariates[columns], paste0(name, ".", seq_along(columns)))
  }, names(varying), varying)
  columns <- c(
    list(detector = rownames(traps), x = traps[["x"]], y = traps[["y"]]),
    if (!is.null(usage)) numbered_columns(usage + 0, "effort"),
    used_covariates(covariates, settings, reserved, "the traps"),
    unlist(unname(by_occasion), recursive = FALSE)
  )
  as_table(columns, rownames(traps))
}

mask_table <- function(mask, settings) {
  covariates <- used_covariates(attr(mask, "covariates", exact = TRUE), settings, "session|[xy]", "the mask")
  as_table(c(list(x = mask[["x"]], y = mask[["y"]]), covariates))
}
