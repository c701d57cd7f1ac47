#' Posterior predictive checks
#'
#' Compares the data with replicates simulated from the fit, and tests its one-step-ahead residuals.
#' A warning names whatever is flagged.
#'
#' @param ... One or more fits from [mixhawkes()], which may be named, or a list of them.
#' @param table `"summary"`, `"subjects"` (worst first), `"replicates"`, `"trajectories"`,
#'   `"paths"`, `"residuals"`, `"qq"` or `"counts"`.
#' @param replicates Simulated copies of the data.
#' @param subject Ids of the subjects whose trajectories, counts or rows to give. By default,
#'   trajectories are of one subject from each corner of high and low background and offspring rate.
#' @param seed By default the fit's own.
#' @param threads All processors by default. It has no effect on the result.
#' @return A data frame whose first column names the fit. A replicate that explodes is kept, with
#'   infinite counts.
#' @example man/examples/small-fit.R
#' @examples
#' mh_ppc(fit)
#' head(mh_ppc(fit, table = "subjects"))
#' @export
mh_ppc <- function(..., table = "summary", replicates = 200, subject = NULL, seed = NULL,
                   threads = NULL) {
  options <- list(
    table = table, replicates = replicates, subject = subject, seed = seed, threads = threads
  )
  run_command("ppc", options, fits = named_fits(...))$tables$ppc
}

#' Forecast events
#'
#' Forecasts from the end of each subject's diary and the excitation left there. This is a research
#' tool, and not a medical device.
#'
#' @inheritParams mh_ppc
#' @param object A fit from [mixhawkes()].
#' @param horizon How far ahead, in the fit's unit of time.
#' @param newdata,subjects The diary and the covariates of subjects who were not in the fit, each a
#'   data frame or a path. With either, the forecast is of these subjects. Nothing is refitted.
#' @param data Another name for `newdata`.
#' @param set A named list of the values that covariates take from the end of each diary on.
#' @param step The length of a step: by default the width of a bin, or 1 for exact times.
#' @param cluster_events,cluster_window A cluster is at least this many events within this long. The
#'   window is by default the width of a bin, or 1 for exact times.
#' @param table `"steps"`, `"totals"` or `"simulations"`.
#' @param subject Ids of the only subjects to forecast.
#' @param level The probability in an interval, which is equal-tailed.
#' @param simulations Futures for each subject.
#' @param ... Options for reading `newdata` and `subjects`, as in [mixhawkes()].
#' @return A data frame. Under `"steps"` it has a row for each subject and step: the `mean`,
#'   `median`, `lower` and `upper` count and `p_event` in that step, and the `total_` counts,
#'   `p_any`, `p_cluster` and `p_exploded` from the end of the diary up to that step.
#' @example man/examples/small-fit.R
#' @examples
#' head(mh_forecast(fit, horizon = 7, table = "totals"))
#' @export
mh_forecast <- function(object, horizon, newdata = NULL, subjects = NULL, set = NULL, step = NULL,
                        cluster_events = 3, cluster_window = NULL, table = "steps",
                        subject = NULL, level = 0.95, simulations = 4000, seed = NULL,
                        threads = NULL, ..., data = NULL) {
  newdata <- one_spelling(newdata = newdata, data = data)
  options <- list(
    horizon = if (!missing(horizon)) horizon, set = as_pairs(set), step = step,
    cluster_events = cluster_events, cluster_window = cluster_window, table = table,
    subject = subject, level = level, simulations = simulations, seed = seed, threads = threads
  )
  run_command(
    "forecast", c(options, reading_options(...)),
    tables = list(data = newdata, subjects = subjects), fits = named_fits(fit = object)
  )$tables$forecast
}

#' @rdname mh_forecast
#' @importFrom stats predict
#' @export
predict.mixhawkes <- function(object, ...) {
  mh_forecast(object, ...)
}

#' Primary or secondary events
#'
#' @inheritParams mh_forecast
#' @param subjects Whether to give a row for each subject, with the events expected in untracked
#'   time, in place of a row for each tracked bin or event.
#' @return A data frame with the posterior share of events that are background, `background_share`.
#' @example man/examples/small-fit.R
#' @examples
#' head(mh_origins(fit, subjects = TRUE))
#' @export
mh_origins <- function(object, subjects = FALSE, threads = NULL) {
  fit_table("origins", object, subjects = subjects, threads = threads)
}

#' Sensitivity to informative missingness
#'
#' Refits the model with the background rate some number of times higher in untracked time,
#' or with other probabilities that an event is written down.
#'
#' @inheritParams summary.mixhawkes
#' @inheritParams mh_ppc
#' @param object A fit from [mixhawkes()]. Each refit has its settings.
#' @param factors How many times higher the rate is. By default 0.5, 1, 2 and 4.
#' @param reported Probabilities that an event is written down. By default 0.25, 0.5, 0.75 and 1,
#'   if the model has `reported`.
#' @return A data frame: `factor`, `reported` if that is varied, the rows and columns of `summary()`
#'   and [mh_ratios()], and `converged`.
#' @example man/examples/small-fit.R
#' @examples
#' subset(mh_sensitivity(fit, c(1, 2)), variable == "branching_ratio")
#' @export
mh_sensitivity <- function(object, factors = NULL, level = 0.95, interval = "hdi",
                           threads = NULL, reported = NULL) {
  fit_table(
    "sensitivity", object,
    factors = factors, level = level, interval = interval, threads = threads, reported = reported
  )
}
