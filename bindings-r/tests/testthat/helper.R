example_file <- function(name) system.file("extdata", name, package = "mixhawkes")
model_file <- example_file("seizures.hawkes")
diary <- read.csv(example_file("diary.csv"))
baseline <- read.csv(example_file("subjects.csv"))

quietly <- function(code) {
  suppressMessages(suppressWarnings(code, "mixhawkes_warning"), "mixhawkes_note")
}

# Too short to converge.
small_fit <- function(model = model_file, data = diary, subjects = baseline, draws = 20, seed = 7,
                      ...) {
  quietly(mixhawkes::mixhawkes(
    model, data, subjects,
    chains = 2, warmup = 10, draws = draws, seed = seed, ...
  ))
}

fit <- small_fit(data = example_file("diary.csv"), subjects = example_file("subjects.csv"))

expect_same_draws <- function(other) {
  testthat::expect_identical(as.data.frame(other), as.data.frame(fit))
}

expect_input_error <- function(code, message) {
  testthat::expect_error(code, message, class = "mixhawkes_input_error")
}

# Standard output and standard error of the command line.
command_line <- function(...) {
  jar <- system.file("java", "mixhawkes.jar", package = "mixhawkes")
  errors <- withr::local_tempfile()
  output <- suppressWarnings(system2("java", shQuote(c("-jar", jar, ...)), TRUE, errors))
  list(output = output, errors = paste(readLines(errors), collapse = "\n"))
}

checkout_file <- function(...) {
  checkout <- Sys.getenv("MIXHAWKES_CHECKOUT")
  testthat::skip_if(!nzchar(checkout), "MIXHAWKES_CHECKOUT does not name the source checkout")
  file.path(checkout, ...)
}
