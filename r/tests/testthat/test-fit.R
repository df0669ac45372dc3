skip_without_murre()

levels <- c("\u00c5 $(x) \"01\"", "-a,b")
by_sex <- ml(fates(levels), model = "known-fate", phi = ~sex)

test_that("a maximum has the exact estimates, covariances and likelihood", {
  expect_equal(coef(by_sex), c(phi.intercept = log(4), "phi.sex[-a,b]" = log(1.5 / 4)), tolerance = 1e-5)
  first <- 1 / 80 + 1 / 20
  expect_equal(unname(vcov(by_sex)), matrix(c(first, -first, -first, first + 1 / 30 + 1 / 20), 2), tolerance = 1e-4)
  expect_equal(AIC(by_sex), 4 - 2 * sum(c(80, 20, 30, 20) * log(c(0.8, 0.2, 0.6, 0.4))))
  expect_equal(confint(by_sex), confint.default(by_sex), tolerance = 1e-5)
  expect_error(confint(by_sex, level = 0.9), "confint.default")
  expect_equal(generics::tidy(by_sex)$std.error, unname(sqrt(diag(vcov(by_sex)))), tolerance = 1e-6)
  expect_output(print(summary(by_sex)), "On the natural scale")
})

test_that("levels come back as they went, from a saved folder too", {
  expect_equal(predict(by_sex)$sex, factor(levels, levels))
  opened <- murre_open(murre_save(by_sex, withr::local_tempfile()))
  expect_equal(predict(opened, data.frame(sex = rev(levels)))$estimate, c(0.6, 0.8), tolerance = 1e-5)
  expect_error(predict(by_sex, data.frame(sex = c(levels[1], "X"))), "newdata row 2", class = "murre_input_error")
  expect_match(readLines(murre_report(by_sex, browse = FALSE), 1), "doctype html", ignore.case = TRUE)
  withr::local_pdf(NULL)
  expect_equal(plot(by_sex)$estimate, c(0.8, 0.6), tolerance = 1e-5)
})

test_that("a posterior gives draws, and is compared after its inputs are gone", {
  fit <- murre(fates(), model = "known-fate", phi = ~sex, quiet = TRUE)
  draws <- posterior::as_draws_df(fit)
  expect_equal(posterior::nchains(draws), 4)
  rhat <- posterior::rhat(posterior::extract_variable_matrix(draws, "phi.intercept"))
  expect_equal(generics::tidy(fit)$rhat[1], signif(rhat, 8))
  expect_equal(mean(draws[["phi.sex[M]"]] < confint(fit, 2, level = 0.5)[1]), 0.25, tolerance = 0.01)
  expect_error(AIC(fit), "compare")
  constant <- update(fit, phi = ~ . - sex)
  expect_named(coef(constant), "phi.intercept")
  unlink(workspace(), recursive = TRUE)
  expect_equal(compare(constant, best = fit, quiet = TRUE)$run, c("best", "constant"))
})

test_that("errors name the row, and an unreliable fit says so", {
  birds <- fates()
  birds$ch[3] <- "10x0"
  expect_error(murre(birds, model = "known-fate", quiet = TRUE), "^birds row 3, column ch", class = "murre_input_error")
  expect_error(ml(birds, mcmc = list(chain = 2)), "`mcmc`: unknown key \"mcmc.chain\"")
  expect_warning(fit <- ml(birds, model = "known-fate", data.bad_rows = "reject"), class = "murre_unreliable")
  expect_output(print(fit), "UNRELIABLE")
  expect_output(print(summary(fit)), "UNRELIABLE")
  expect_equal(murre_table(fit, "rejected")$row, 3)
})

test_that("a capthist is fitted as its table of captures is", {
  traps <- grid_traps("proximity")
  captures <- murre_simulate(
    model = "scr", data.detectors = traps, scr = list(occasions = 4, buffer = 60), quiet = TRUE,
    simulate = list(population = 60, values = list(p0 = 0.3, sigma = 15))
  )
  counts <- with(captures, table(id, factor(occasion, 1:4), factor(detector, rownames(traps))))
  expect_equal(
    coef(ml(capthist(unclass(counts), traps), scr.buffer = 60)),
    coef(ml(captures, model = "scr", data.detectors = traps, scr.buffer = 60)),
    tolerance = 1e-6
  )
})

test_that("an analysis file takes arguments, and check shows what was read", {
  folder <- withr::local_tempdir()
  utils::write.csv(fates(), file.path(folder, "birds.csv"), row.names = FALSE)
  writeLines("data.path = birds.csv", file.path(folder, "a.conf"))
  withr::local_dir(folder)
  expect_output(print(murre_check("a.conf", model = "known-fate", data.keep.sex = "M", quiet = TRUE)), "Animals +50")
})

test_that("update keeps the arguments that a fit was made with", {
  survival <- ~1
  fit <- ml(fates(), model = "known-fate", phi = survival, priors.phi = "beta(2, 2)")
  survival <- ~sex
  updated <- update(fit, priors = NULL)
  expect_equal(coef(updated), c(phi.intercept = log(110 / 40)), tolerance = 1e-5)
  expect_length(updated$record$analysis$priors, 0)
})
