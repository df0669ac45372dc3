# A panel for each parameter, with its estimates and their 95% intervals.

most_panels <- 9
most_in_legend <- 8

plot.murre_fit <- function(x, parameter = NULL, newdata = NULL, ...) {
  table <- stats::predict(x, newdata, parameter)
  parameters <- unique(table$parameter)
  if (length(parameters) > most_panels) {
    message("Showing the first ", most_panels, " parameters. Choose others with `parameter`.")
    parameters <- parameters[seq_len(most_panels)]
  }
  if (length(parameters) > 1) {
    old <- graphics::par(mfrow = rev(grDevices::n2mfrow(length(parameters))), mar = c(4, 4, 2, 1))
    on.exit(graphics::par(old))
  }
  for (name in parameters) plot_parameter(only_parameters(table, name), if (!x$reliable) "UNRELIABLE", ...)
  invisible(table)
}

# A number goes along the axis before a time, and a time before any other factor.
axis_variable <- function(variables) {
  timely <- names(variables) %in% c("time", "season", "session")
  order(!vapply(variables, is.numeric, NA), !timely, -lengths(lapply(variables, unique)))[1]
}

plot_parameter <- function(table, title, ...) {
  variables <- Filter(function(values) length(unique(values)) > 1, as.list(table)[-(1:6)])
  along <- axis_variable(variables)
  values <- if (is.na(along)) factor(rep("", nrow(table))) else variables[[along]]
  if (is.factor(values)) values <- addNA(values, ifany = TRUE)
  others <- if (length(variables) > 1) Map(paste, names(variables)[-along], variables[-along]) else list("")
  labels <- rep_len(do.call(paste, c(unname(others), sep = ", ")), nrow(table))
  series <- factor(labels, unique(labels))
  at <- as.numeric(values)
  if (is.factor(values)) at <- at + 0.5 * (as.integer(series) - (nlevels(series) + 1) / 2) / nlevels(series)
  ends <- unlist(table[c("estimate", "lower", "upper")])
  limits <- if (any(is.finite(ends))) range(ends, finite = TRUE) else c(0, 1)
  keyed <- nlevels(series) > 1 && nlevels(series) <= most_in_legend
  frame <- list(
    x = NA, xlim = if (is.factor(values)) c(0.5, nlevels(values) + 0.5) else range(at, na.rm = TRUE),
    ylim = limits + c(0, keyed * 0.07 * nlevels(series) * diff(limits)), xaxt = if (is.factor(values)) "n" else "s",
    xlab = if (is.na(along)) "" else names(variables)[along], ylab = table$parameter[1], main = title, las = 1
  )
  do.call(graphics::plot.default, utils::modifyList(frame, list(...)))
  if (is.factor(values)) graphics::axis(1, seq_len(nlevels(values)), levels(values))
  draw_series(table, at, series, curve = !is.factor(values), keyed)
}

# Series differ in symbol or line as well as in colour. An interval without an end runs to the edge.
draw_series <- function(table, at, series, curve, keyed) {
  colours <- rep_len(grDevices::palette.colors(9)[c(6, 7, 4, 8, 2, 3, 1, 9)], nlevels(series))
  symbols <- rep_len(c(16, 17, 15, 18, 1, 2, 0, 5), nlevels(series))
  edges <- graphics::par("usr")
  for (k in seq_len(nlevels(series))) {
    own <- which(as.integer(series) == k)
    own <- own[order(at[own])]
    lower <- pmax(table$lower[own], edges[3])
    upper <- pmin(table$upper[own], edges[4])
    if (curve) {
      shade <- grDevices::adjustcolor(colours[k], 0.2)
      graphics::polygon(c(at[own], rev(at[own])), c(lower, rev(upper)), col = shade, border = NA)
      graphics::lines(at[own], table$estimate[own], col = colours[k], lty = k, lwd = 2)
    } else {
      graphics::segments(at[own], lower, at[own], upper, col = colours[k])
      graphics::points(at[own], table$estimate[own], col = colours[k], pch = symbols[k])
    }
  }
  if (keyed) {
    marks <- if (curve) list(lty = seq_along(colours)) else list(pch = symbols)
    do.call(graphics::legend, c(list("topright", levels(series), col = colours, bty = "n", cex = 0.8), marks))
  }
}
