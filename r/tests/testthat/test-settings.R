test_that("dotted names, lists and underscores reach the same keys", {
  lines <- handed(
    fates(),
    target_ess = 400, subsample = list(two_step = list(keep = 0.2)), data.intervals = c(a = 1, b = 0.1 + 0.2),
    priors = c("phi.body_mass" = "normal(0, 1)"), `fixed.p[time == 7]` = 1, data.keep.ring_type = "A",
    subsample.strata = character(), phi = list(formula = ~ I(mass > 0.1)), subsample.refine = FALSE
  )$lines
  expect_setequal(lines[-1], c(
    "target-ess = 400", "subsample.two-step.keep = 0.2", "data.intervals = [1, 0.30000000000000004]",
    "priors.phi.body_mass = normal(0, 1)", "fixed.p[time == 7] = 1", "data.keep.ring_type = A",
    "subsample.strata = []", "formulas.phi = ~ I(mass > 0.1)", "subsample.refine = false"
  ))
})

test_that("a matrix is written row by row", {
  step <- rbind(c("phi", "rest"), c(0, 1))
  expect_equal(
    handed(fates(), hmm = list(transition = list(step, step)))$lines[2],
    "hmm.transition = [[[phi, rest], [0, 1]], [[phi, rest], [0, 1]]]"
  )
})

test_that("any text becomes a string that reads back the same", {
  text <- c("a\"b\\c\n${HOME}", "\u00c5land \U0001f426", "")
  expect_equal(vapply(hocon_strings(text), jsonlite::parse_json, "", USE.NAMES = FALSE), text)
})

test_that("mistakes in the call are refused before Java starts", {
  expect_error(murre(fates(), ~time), "needs a name", class = "murre_input_error")
  expect_error(murre(fates(), phi = y ~ time), "nothing before its ~")
  expect_error(murre(list(data = fates())), "process.data")
  expect_error(murre(fates()[0, ]), "no rows")
  expect_error(murre("a.conf", data.occasions = fates()), "no data frames")
  expect_error(murre(data.frame(ch = "11", day = Sys.Date()), phi = ~day), "holds dates")
})

test_that("lines of files become rows and arguments", {
  reword <- handed(fates()[c(1, 3, 4), ], phi = ~sex, data.occasions = data.frame(rain = 1:2))$reword
  expect_equal(reword("data.csv line 2, column ch: no."), "data row 1, column ch: no.")
  expect_equal(reword("data.csv lines 2 and 3 differ"), "data rows 1, 2 (named \"3\") differ")
  expect_equal(reword("occasions-2.csv line 3: it is on line 2."), "occasions row 2: it is on row 1.")
  expect_equal(reword("own.csv line 3: it is on line 2."), "own.csv line 3: it is on line 2.")
})
