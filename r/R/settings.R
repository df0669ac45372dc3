# From the arguments of a call to the keys of an analysis.
# A setting is a list of `key`, the parts of the key's name; `value`; and `argument`, the name that the caller gave.

# The keys in these blocks are the user's own names, which may hold dots and underscores.
flat_blocks <- c("priors", "fixed", "formulas", "links", "simulate.values", "simulate.covariates")

setting <- function(key, value, argument = paste(key, collapse = ".")) {
  list(key = key, value = value, argument = argument)
}

key_of <- function(one) {
  paste(one$key, collapse = ".")
}

setting_value <- function(settings, key) {
  Find(function(one) key_of(one) == key, settings)$value
}

# Where two settings have the same key, the later one stays.
distinct_settings <- function(settings) {
  settings[!duplicated(lapply(settings, `[[`, "key"), fromLast = TRUE)]
}

as_settings <- function(arguments) {
  if (length(arguments) > 0 && (is.null(names(arguments)) || !all(nzchar(names(arguments))))) {
    fail("Every argument but the data needs a name, as in phi = ~ time.")
  }
  settings <- Map(function(name, value) {
    value <- as_formula(value, name)
    flatten(argument_key(name, value), value, name)
  }, names(arguments), arguments)
  distinct_settings(unlist(unname(settings), recursive = FALSE))
}

# A formula may also come as text, or in RMark's list.
as_formula <- function(value, name) {
  if (is.list(value) && !is.data.frame(value) && inherits(value[["formula"]], "formula")) {
    if (length(value) > 1) fail("`", name, "` takes only a formula. Give the rest as `links` or `fixed`.")
    return(value[["formula"]])
  }
  if (is_string(value) && grepl("^\\s*~", value) && !grepl(".", name, fixed = TRUE)) stats::as.formula(value) else value
}

short_names <- c(mask = "data.habitat", buffer = "scr.buffer")

argument_key <- function(name, value) {
  block <- flat_blocks[startsWith(name, paste0(flat_blocks, "."))]
  if (length(block) > 0) {
    return(c(strsplit(block, ".", fixed = TRUE)[[1]], substring(name, nchar(block) + 2)))
  }
  if (inherits(value, "formula")) {
    return(c("formulas", name))
  }
  strsplit(if (name %in% names(short_names)) short_names[[name]] else name, ".", fixed = TRUE)[[1]]
}

# R's underscores become the hyphens of Murre's keys, but the user's own names stay as they are.
hyphenated <- function(key) {
  depth <- if (key[1] %in% flat_blocks) 1 else 2 + paste(key[1:2], collapse = ".") %in% c("scr.less", "data.sheets")
  own <- seq_len(min(depth, length(key)))
  sub("^stay_away", "stay-away", replace(key, own, chartr("_", "-", key[own])))
}

is_block <- function(value) {
  !is.data.frame(value) && !is.null(names(value)) && (is.list(value) || is.atomic(value) && is.null(dim(value)))
}

flatten <- function(key, value, argument) {
  if (is.null(value) || identical(value, list())) {
    return(list())
  }
  # As text, a formula does not hold on to the environment in which it was written.
  if (inherits(value, "formula")) value <- formula_text(value, argument)
  if (!is_block(value) || !takes_block(key, value)) {
    return(list(setting(hyphenated(key), value, argument)))
  }
  if (!all(nzchar(names(value))) || anyDuplicated(names(value))) {
    fail("Every element of `", argument, "` needs a name of its own.")
  }
  parts <- Map(function(name, part) flatten(c(key, name), part, argument), names(value), as.list(value))
  unlist(unname(parts), recursive = FALSE)
}

# Functions such as coef() and diff() name their numbers. Such names are keys only where Murre takes a block.
takes_block <- function(key, value) {
  name <- paste(hyphenated(key), collapse = ".")
  is.list(value) || length(key) == 1 && !name %in% c("seed", "target-ess", "model", "method") ||
    name %in% c(flat_blocks, "scr.occasions", "scr.less", "subsample.two-step") ||
    grepl("^data\\.(age-at-marking|detectors$|habitat|season$|periods|dead$|ringing$|keep(-ringed)?$|sheets)", name)
}

formula_text <- function(formula, argument) {
  if (length(formula) != 2) fail("`", argument, "` should have nothing before its ~, as in phi = ~ time.")
  paste("~", paste(trimws(deparse(formula[[2]], 500L, backtick = TRUE, control = NULL)), collapse = " "))
}

# The names that the formulas use. In (1 | id), the name is built in.
formula_variables <- function(settings) {
  found <- lapply(settings, function(one) {
    if (one$key[1] == "formulas" && is_string(one$value)) {
      tryCatch(all.vars(str2lang(gsub("\\|\\s*id\\s*\\)", ")", one$value))), error = function(e) NULL)
    }
  })
  c(unlist(found), setting_value(settings, "data.sum-over"))
}

# Which of some names the settings mention, in any letter case.
mentioned <- function(names, settings) {
  words <- lapply(settings, function(one) {
    conditions <- if (one$key[1] == "fixed") strsplit(one$key[2], "[^[:alnum:]._]+")
    c(one$key[-(1:2)], conditions, if (is.character(one$value) && key_of(one) != "model") one$value)
  })
  tolower(names) %in% tolower(c(formula_variables(settings), unlist(words)))
}

# Only ASCII, so that it passes as an argument in any locale.
hocon_strings <- function(text) {
  vapply(enc2utf8(text), function(one) {
    bytes <- as.integer(iconv(one, "UTF-8", "UTF-16BE", toRaw = TRUE)[[1]])
    units <- colSums(matrix(bytes, 2) * c(256L, 1L))
    plain <- units >= 32 & units < 127 & !units %in% utf8ToInt("\"\\")
    spelled <- sprintf("\\u%04x", as.integer(units))
    spelled[plain] <- intToUtf8(units[plain], multiple = TRUE)
    paste0("\"", paste(spelled, collapse = ""), "\"")
  }, "", USE.NAMES = FALSE)
}

hocon_value <- function(value, argument) {
  each <- function(items) vapply(items, hocon_value, "", argument)
  if (is.matrix(value)) {
    hocon_list(each(lapply(seq_len(nrow(value)), function(row) as.list(unname(value[row, ])))))
  } else if (!is.list(value) || is.data.frame(value)) {
    hocon_vector(value, argument)
  } else if (is_block(value)) {
    paste0("{ ", paste(hocon_strings(names(value)), "=", each(value), collapse = ", "), " }")
  } else {
    hocon_list(each(value))
  }
}

hocon_vector <- function(value, argument) {
  if (!is.atomic(value) || length(dim(value)) > 1) fail("`", argument, "` cannot be of class ", class(value)[1], ".")
  text <- if (is.logical(value)) tolower(value) else as_text(value, argument)
  items <- hocon_strings(replace(text, is.na(text), "NA"))
  if (length(items) == 1) items else hocon_list(items)
}

hocon_list <- function(items) {
  paste0("[", paste(items, collapse = ", "), "]")
}

# One line for each setting, so that the line in a message tells the argument.
hocon_lines <- function(settings) {
  vapply(settings, function(one) {
    paste(paste(hocon_strings(one$key), collapse = "."), "=", hocon_value(one$value, one$argument))
  }, "")
}

set_flags <- function(settings) {
  unlist(lapply(settings, function(one) c("--set", paste0(key_of(one), "=", hocon_value(one$value, one$argument)))))
}
