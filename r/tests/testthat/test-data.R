test_that("numbers, dates, NA, leading zeros and text reach the file as they are", {
  birds <- data.frame(
    ch = c("0,1,1", "001"), mass = c(1 / 3, NA), count = c(100000, 2), ringed = as.Date(c("2001-02-03", NA)),
    seen = as.POSIXct("2001-02-03 23:30", tz = "Pacific/Auckland"),
    place = c(iconv("\u00c5land", "UTF-8", "latin1"), "a \"b\",\nc")
  )
  table <- handed(birds)$data
  expect_equal(table$ch, c("011", "001"))
  expect_identical(as.numeric(table$mass), birds$mass)
  expect_equal(table$count, c("100000", "2"))
  expect_equal(table$ringed, c("2001-02-03", NA))
  expect_equal(table$seen[1], "2001-02-03 23:30:00")
  expect_equal(table$place, c("\u00c5land", "a \"b\", c"))
})

test_that("factors in formulas keep their order, and digits as text stay a factor", {
  birds <- data.frame(
    ch = "11", Size = factor(c("small", "large", "U"), c("tiny", "small", "large", "U")), plot = c("02", "01", "02"),
    unused = factor("a")
  )
  lines <- handed(birds, phi = ~ size + plot, data.missing = "U")$lines
  expect_equal(lines[-(1:3)], c("data.groups.Size = [small, large]", "data.groups.plot = [01, 02]"))
  expect_warning(handed(data.frame(ch = "11", region = c("NA", "EU")), phi = ~region), "reads \"NA\" in `region`")
})

test_that("a matrix keeps years as labels, and sites keep their row names", {
  seen <- matrix(c(1, 0, 1, 1), 2, dimnames = list(c("north", "south"), c("1990", "1992")))
  expect_named(handed(seen)$data, c("1990", "1992"))
  expect_equal(
    handed(seen, model = "occupancy")$data,
    data.frame(y.1 = c("1", "0"), y.2 = c("1", "1"), site = c("north", "south"))
  )
})

test_that("an unmarkedFrame's covariates are laid out by site", {
  frame <- unmarked_frame(
    "unmarkedMultFrame",
    y = matrix(c(1, 0, NA, 1, 0, 0, 1, 1), 2), numPrimary = 2, siteCovs = as.name("\001NULL\001"),
    obsCovs = data.frame(wind = 1:8), yearlySiteCovs = data.frame(mown = factor(c("y", "n", "n", "y"), c("y", "n")))
  )
  given <- handed(frame, gamma = ~mown, p = "~ wind")
  expect_equal(unlist(given$data[2, paste0("wind.", 1:4)], use.names = FALSE), c("5", "6", "7", "8"))
  expect_equal(given$data$mown.2, c("n", "y"))
  expect_equal(given$data$y.2, c(NA, "1"))
  expect_true(all(c("model = dynamic-occupancy", "data.seasons = 2", "data.groups.mown = [y, n]") %in% given$lines))
  expect_error(murre(unmarked_frame("unmarkedFrameDS", y = matrix(1))), "no model for data of class unmarkedFrameDS")
})

test_that("a capthist keeps its sessions, deaths, effort and covariates", {
  counts <- array(0, c(2, 3, 25), list(c("007", "b"), NULL, NULL))
  counts[cbind(c(1, 1, 2), c(1, 2, 1), c(4, 9, 25))] <- c(2, -1, 1)
  traps <- grid_traps(
    "count",
    usage = matrix(1:75, 25), covariates = data.frame(a = 1:25, b = 2:26, c = 3:27, wet = TRUE),
    timevaryingcov = list(snow = 3:1)
  )
  first <- capthist(counts, traps, covariates = data.frame(sex = factor(c("M", "F"), c("M", "F"))))
  sessions <- structure(list(spring = first, autumn = capthist(counts[0, , ], traps)), class = c("capthist", "list"))
  mask <- structure(data.frame(x = 1:2, y = 3), covariates = data.frame(cover = 5:6), class = c("mask", "data.frame"))
  given <- handed(sessions, sigma = ~sex, p0 = ~ wet + snow, density = ~cover, mask = list(mask, mask))
  expect_equal(
    do.call(paste, given$data),
    c("spring 007 1 T04 2 M", "spring 007 -2 T09 1 M", "spring b 1 T25 1 F", "autumn NONE 3 0 0 NA")
  )
  expect_equal(do.call(paste, given[["detectors spring"]][2, ]), "T02 20 0 2 27 52 TRUE 4 3 2")
  expect_named(given[["habitat autumn"]], c("x", "y", "cover"))
  expect_true(all(c("data.groups.session = [spring, autumn]", "data.groups.sex = [M, F]") %in% given$lines))
  expect_equal(given$reword("data.csv line 4: no."), "data (session spring, animal b, occasion 1): no.")
  expect_error(murre(capthist(counts, grid_traps("polygon"))), "The detectors are \"polygon\"")
  expect_error(murre(capthist(0 * counts, traps)), "007 has no detection")
})

test_that("a covariate never takes the role that its name has in a table", {
  frame <- unmarked_frame(
    "unmarkedFrameOccu",
    y = diag(2), siteCovs = data.frame(freq = 3:4, wind = 1:2, date = 5:6), obsCovs = data.frame(wind = 1:4)
  )
  expect_named(handed(frame, psi = ~date)$data, c("y.1", "y.2", "date", "site"))
  expect_error(murre(frame, psi = ~freq), "freq has a meaning of its own")
  expect_error(murre(frame, p = ~wind), "two covariates named wind")
  counts <- array(1, c(2, 2, 25), list(c("ab", "cd"), NULL, NULL))
  traps <- grid_traps("proximity", covariates = data.frame(effort = 1:25))
  expect_named(handed(capthist(counts, traps))$detectors, c("detector", "x", "y"))
  expect_error(murre(capthist(counts, traps), p0 = ~effort), "effort has a meaning of its own")
  rownames(counts) <- c("ab", "AB")
  expect_error(murre(capthist(counts, traps)), "for one, or for none")
})
