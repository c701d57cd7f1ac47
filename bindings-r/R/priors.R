#' The priors, and what they alone expect
#'
#' `mh_prior_check()` draws parameters from the priors, and from them new diaries of the data's
#' subjects. Nothing is fitted. `prior_summary()` is a method for rstantools' generic.
#'
#' @inheritParams mixhawkes
#' @param model As for [mixhawkes()]. Or a fit, alone.
#' @param object A fit from [mixhawkes()].
#' @param table `"summary"`, or `"replicates"` for a row for each draw from the priors.
#' @param replicates Simulated copies of the data.
#' @param level The probability in an interval, which is equal-tailed.
#' @param seed A whole number; 1 by default.
#' @return
#' * `mh_prior_check()`: a data frame of `variable`, `observed`, `median`, `lower` and `upper`. The
#'   variables are the median subject's events per unit of time, the shares of subjects who are free
#'   of events and who run away, and the parameters. A subject runs away on passing 1,000 events and
#'   20 times its own, and its rate then counts as infinite.
#' * `prior_summary()`: a data frame of `variable`, the `target` that its prior describes, the
#'   `prior`, and whether the model `stated` it.
#' @example man/examples/small-fit.R
#' @examples
#' mh_prior_check(fit, replicates = 50)
#' @export
mh_prior_check <- function(model, data = NULL, subjects = NULL, ..., priors = NULL,
                           table = "summary", replicates = 200, level = 0.95, seed = NULL,
                           threads = NULL) {
  one_of(table, c("summary", "replicates"), "table")
  settings <- list(replicates = replicates, level = level, seed = seed, threads = threads)
  if (inherits(model, "mixhawkes")) {
    refuse_with_fit(data = data, subjects = subjects, priors = priors, ...)
    return(run_command("prior_check", settings, fits = list(fit = model$file))$tables[[table]])
  }
  options <- c(model_options(model, priors), reading_options(...), settings)
  run_command("prior_check", options, list(data = data, subjects = subjects))$tables[[table]]
}

#' @rdname mh_prior_check
#' @exportS3Method rstantools::prior_summary
prior_summary.mixhawkes <- function(object, ...) { # nolint: object_name_linter.
  warn_unused(list(...))
  fit_table("prior_summary", object)
}
