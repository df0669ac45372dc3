# Starting Java and following its messages. Nothing goes through a shell.

java_advice <- paste(
  "Murre needs Java 17 or later. Install a JDK, such as Temurin from https://adoptium.net,",
  "and restart R. If it is not on the PATH, set JAVA_HOME to its folder."
)

java_program <- function() {
  home <- gsub("\"", "", Sys.getenv("JAVA_HOME"), fixed = TRUE)
  found <- if (nzchar(home)) file.path(home, "bin", c("java", "java.exe")) else Sys.which("java")
  found <- found[file.exists(found)]
  if (length(found) == 0) {
    fail(java_advice, if (nzchar(home)) paste0(" JAVA_HOME is now ", home, ", which has no Java."), class = NULL)
  }
  normalizePath(found[[1]])
}

# Runs a program, passes each line of its standard error to `listen`, and returns its exit code.
# An interrupt or an error in R ends the program.
follow <- function(program, arguments, listen, output = NULL, folder = NULL) {
  process <- processx::process$new(
    program, arguments,
    stdout = output, stderr = "|", wd = folder, encoding = "UTF-8", windows_hide_window = TRUE
  )
  on.exit(end_process(process))
  while (process$is_incomplete_error()) {
    process$poll_io(200)
    for (line in process$read_error_lines()) listen(sub("\r$", "", line))
  }
  process$wait()
  process$get_exit_status()
}

# SIGTERM lets Spark give back its executors and remove its temporary files.
end_process <- function(process) {
  if (process$is_alive()) {
    if (.Platform$OS.type == "unix") {
      process$signal(tools::SIGTERM)
      process$wait(5000)
    }
    process$kill_tree()
  }
}

# Makes the Murre in `home` ready, which may build it. Returns a file of the arguments with which Java starts it.
launcher_arguments <- function(home, command) {
  classes <- file.path(home, c("lib/murre.jar", "jobs/target/classes"))
  source <- file.path(home, "jobs/src/main/java/murre/launch/Launcher.java")
  compiled <- any(file.exists(classes[1], file.path(classes[2], "murre/launch/Launcher.class")))
  file <- tempfile("arguments")
  said <- character()
  code <- follow(
    java_program(),
    c(
      "-Xlog:disable", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData",
      "-cp", paste(classes, collapse = .Platform$path.sep),
      if (compiled) "murre.launch.Launcher" else source, home, "file", command
    ),
    function(line) said <<- c(said, line),
    output = file
  )
  if (code != 0) {
    # The launcher exits with 3 after a failure that it has explained.
    fail(paste(c(if (code != 3) java_advice, said), collapse = "\n"), class = NULL)
  }
  file
}

# The working folder of every command. It holds the inputs and the unfinished runs of this R session.
workspace <- function(...) {
  folder <- file.path(tempdir(check = TRUE), "murre")
  dir.create(folder, showWarnings = FALSE)
  file.path(normalizePath(folder, winslash = "/"), ...)
}

# Runs a command of Murre's. `reword` puts a message in R's terms.
# Returns what it printed, whether that is reliable, its warnings and any folder of results.
run_command <- function(arguments, reword = identity, quiet = FALSE, home = murre_home()) {
  files <- c(launcher_arguments(home, arguments[1]), tempfile("output"))
  on.exit(unlink(files))
  said <- list()
  listen <- function(line) {
    one <- if (startsWith(line, "{\"type\":")) jsonlite::parse_json(line) else list(type = "log", message = line)
    if (one$type != "results") one$message <- reword(one$message)
    said[[length(said) + 1]] <<- one
    if (!quiet) show_message(one)
  }
  code <- follow(
    java_program(), c("-Dmurre.terminal=false", paste0("@", files[1]), arguments, "--json-messages"),
    listen,
    output = files[2], folder = workspace()
  )
  of_type <- function(type) unlist(lapply(said, function(one) if (one$type == type) one$message))
  printed <- readLines(files[2], encoding = "UTF-8", warn = FALSE)
  if (!code %in% c(0, 3)) {
    cause <- of_type("error") %||% c(paste0("Java ended with exit code ", code, "."), of_type("log"), printed)
    fail(paste(cause, collapse = "\n"), class = if (code == 2) "murre_input_error")
  }
  list(
    printed = printed, reliable = code == 0, results = of_type("results"),
    faults = of_type("unreliable"), warnings = of_type("warning")
  )
}

show_message <- function(one) {
  switch(one$type,
    progress = message(sprintf("%6.1f s  ", one$seconds), one$message),
    note = message("Note: ", one$message),
    log = message(one$message)
  )
}

raise_warnings <- function(outcome) {
  for (text in outcome$faults) caution("Unreliable: ", text, class = "murre_unreliable")
  for (text in outcome$warnings) caution(text)
}
