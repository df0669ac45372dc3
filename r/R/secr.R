# The capthist, traps and mask objects of secr as tables. secr need not be installed.

capthist_sessions <- function(capthist) {
  if (is.list(capthist)) {
    return(stats::setNames(unclass(capthist), names(capthist) %||% seq_along(capthist)))
  }
  stats::setNames(list(capthist), attr(capthist, "session", exact = TRUE) %||% "1")
}

capthist_settings <- function(capthist) {
  sessions <- capthist_sessions(capthist)
  traps <- lapply(sessions, attr, "traps", exact = TRUE)
  if (any(vapply(traps, is.null, NA))) fail("This capthist has no traps.")
  detector <- unique(unlist(lapply(traps, attr, "detector", exact = TRUE)))
  if (length(detector) != 1 || !detector %in% c("single", "multi", "proximity", "count")) {
    fail("The detectors are ", quoted(detector), ". Murre takes one type of single, multi, proximity and count.")
  }
  tables <- Map(session_captures, sessions, names(sessions))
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

# A row for each animal, occasion and detector with a detection. A negative entry is a death, as is a negative occasion.
session_captures <- function(capthist, session) {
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
  as_table(c(columns, lapply(attr(capthist, "covariates", exact = TRUE), `[`, at[, 1])))
}

# A session may lack another's covariates.
stacked <- function(tables) {
  for (table in tables) {
    twice <- names(table)[duplicated(tolower(names(table)))]
    if (length(twice) > 0) fail("Murre needs the name ", twice[1], " for itself. Rename that covariate.")
  }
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

with_secr_table <- function(one) {
  if (is.data.frame(one$value) && inherits(one$value, c("traps", "mask"))) {
    if (inherits(one$value, "linearmask")) fail("Murre has no model for a linear mask.")
    one$value <- if (inherits(one$value, "traps")) traps_table(one$value) else mask_table(one$value)
  }
  one
}

traps_table <- function(traps) {
  usage <- attr(traps, "usage", exact = TRUE)
  covariates <- as.list(attr(traps, "covariates", exact = TRUE))
  varying <- attr(traps, "timevaryingcov", exact = TRUE)
  by_occasion <- Map(function(name, columns) {
    stats::setNames(covariates[columns], paste0(name, ".", seq_along(columns)))
  }, names(varying), varying)
  used <- unlist(lapply(varying, function(columns) names(covariates[columns])))
  columns <- c(
    list(detector = rownames(traps), x = traps[["x"]], y = traps[["y"]]),
    if (!is.null(usage)) numbered_columns(usage + 0, "effort"),
    covariates[!names(covariates) %in% used],
    unlist(unname(by_occasion), recursive = FALSE)
  )
  as_table(columns, rownames(traps))
}

mask_table <- function(mask) {
  as_table(c(list(x = mask[["x"]], y = mask[["y"]]), attr(mask, "covariates", exact = TRUE)))
}
