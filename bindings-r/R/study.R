#' Run a simulation study
#'
#' Simulates data sets, fits each, and reports bias, coverage and power. Replicates that are
#' already kept are not run again.
#'
#' @param study The path of a study file, or its text.
#' @param replicates For each scenario, in place of the study's own number.
#' @param keep The folder in which replicates are kept as they end. By default it is
#'   `NAME.replicates` beside `NAME.study`, and those of a text are not kept.
#' @param threads All processors by default. It has no effect on the results.
#' @param run If `FALSE`, the replicates that are kept are summarised and none is run.
#' @param estimate The figure of each posterior that is taken as its estimate: `"mean"` or
#'   `"median"`.
#' @param plot An `.svg` or `.png` file in which to draw the estimates against the truth.
#' @return A list of class `mixhawkes_study`. Its data frame `summary` has a row for each scenario,
#'   model and variable, and `fits` has one for each replicate too. `warnings` tells of failed and
#'   unconverged fits, and of missing replicates.
#' @examples
#' result <- mh_study("
#'   replicates ~ 5
#'   background ~ constant(arm)
#'   offspring  ~ none
#'   truth      ~ values(background_Intercept = log(0.1), background_armdrug = log(0.5))
#'   subjects   ~ 20
#'   covariates ~ independent(arm = arms(placebo = 1, drug = 1))
#'   follow_up  ~ 28
#' ")
#' result$summary[c("variable", "true", "mean", "coverage", "power")]
#' @export
mh_study <- function(study, replicates = NULL, keep = NULL, threads = NULL, run = TRUE,
                     estimate = "mean", plot = NULL) {
  settings <- list(
    replicates = replicates, keep = absolute(keep), threads = threads, run = run,
    estimate = estimate, plot = absolute(plot)
  )
  reply <- run_command("study", c(model_options(study), settings))
  result <- list(summary = reply$tables$summary, fits = reply$tables$fits)
  structure(c(result, list(warnings = reply$warnings)), class = "mixhawkes_study")
}

#' @export
print.mixhawkes_study <- function(x, digits = 3, ...) {
  print(x$summary, digits = digits, ...)
  invisible(x)
}
