test_that("without Java or Murre the message says what to install", {
  withr::local_envvar(R_USER_DATA_DIR = withr::local_tempdir(), MURRE_HOME = NA)
  expect_error(murre(fates()), "Run install_murre()", fixed = TRUE)
  withr::local_envvar(JAVA_HOME = withr::local_tempdir())
  expect_error(install_murre("murre.tar.gz"), "needs Java 17 or later")
})

test_that("an interrupt ends Java, and the same call resumes", {
  skip_without_murre()
  skip_on_os("windows")
  fit <- function() murre(fates(), model = "known-fate", phi = ~sex, mcmc.iterations = 20000)
  interrupt_at_checkpoint <- function(condition) {
    if (grepl("Summarising", conditionMessage(condition))) tools::pskill(Sys.getpid(), tools::SIGINT)
    Sys.sleep(0.01)
    invokeRestart("muffleMessage")
  }
  stopped <- tryCatch(withCallingHandlers(fit(), message = interrupt_at_checkpoint), interrupt = function(e) "stopped")
  expect_equal(stopped, "stopped")
  # A Java that still ran would hold the folder's lock, and this call would start afresh in another.
  expect_match(capture_messages(fit()), "checkpoint", all = FALSE)
})
