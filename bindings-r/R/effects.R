#' The effect on all events
#'
#' Sets covariates two ways on the fit's own subjects, and compares the events that follow.
#'
#' @inheritParams mh_forecast
#' @param set,against Named lists of the values that the same columns take in each setting. By
#'   default each level of each factor is set against its first.
#' @param from,to Events are counted between these times: by default from the baseline's end to
#'   the median follow-up.
#' @param from_ Python's name for `from`.
#' @param baseline The end of a baseline, for percent change and responders. The settings start
#'   there.
#' @param cluster_events,cluster_window A cluster is at least this many events within this long,
#'   by default a day.
#' @param interval `"eti"` for equal-tailed intervals, or `"hdi"` for highest-density ones.
#' @param level The probability in an interval.
#' @param simulations Runs of the cohort, for the endpoints.
#' @return A data frame with a row for each `contrast` and `measure`. The measure `event_ratio` is
#'   the effect on all events.
#' @examples
#' # Too short to converge. For real work, leave out warmup and draws.
#' file <- function(name) system.file("extdata", name, package = "mixhawkes")
#' fit <- mixhawkes(
#'   file("seizures.hawkes"), file("diary.csv"), file("subjects.csv"),
#'   chains = 1, warmup = 20, draws = 50, seed = 1
#' )
#' mh_effects(fit, simulations = 20)
#' @export
mh_effects <- function(object, set = NULL, against = NULL, from = NULL, to = NULL, baseline = NULL,
                       cluster_events = 3, cluster_window = NULL, level = 0.95, interval = "eti",
                       simulations = 500, seed = NULL, threads = NULL, from_ = NULL) {
  from <- one_spelling(from = from, from_ = from_)
  options <- list(
    set = as_pairs(set), against = as_pairs(against), from = from, to = to, baseline = baseline,
    cluster_events = cluster_events, cluster_window = cluster_window, level = level,
    interval = interval, simulations = simulations, seed = seed, threads = threads
  )
  run_command("effects", options, fits = named_fits(fit = object))$tables$effects
}

#' Score forecasts on your own data
#'
#' Fits on early data, forecasts each later bin from what came before it, and scores the forecasts
#' beside each subject's mean so far and a moving average.
#'
#' @inheritParams mixhawkes
#' @param after The model is fitted on follow-up time up to this.
#' @param step The length of each span that is forecast. By default each bin is one.
#' @param window Of the moving average; 28 days by default.
#' @param table `"scores"`, `"calibration"` or `"bins"`.
#' @param picture A file in which to draw the calibration: `.svg`, `.png` or `.pdf`.
#' @param simulations Particles for each subject.
#' @param force Whether `picture` may replace a file of another kind.
#' @return A data frame. Under `"scores"` it has a row for each `measure` and `forecast`, with
#'   standard errors over subjects.
#' @examples
#' # Too short to converge. For real work, leave out warmup and draws.
#' diary <- read.csv(system.file("extdata", "diary.csv", package = "mixhawkes"), nrows = 600)
#' model <- list(
#'   observed ~ counts(seizures, time = date, subject = patient),
#'   background ~ constant(1) + re(gamma)
#' )
#' mh_backtest(
#'   model, diary,
#'   after = 100, chains = 1, warmup = 20, draws = 100, simulations = 200, seed = 1
#' )
#' @export
mh_backtest <- function(model, data, after, subjects = NULL, step = NULL, window = NULL,
                        table = "scores", picture = NULL, simulations = 2000, chains = NULL,
                        warmup = NULL, draws = NULL, thin = NULL, seed = NULL, threads = NULL,
                        ..., priors = NULL, sampler = NULL, force = FALSE) {
  settings <- list(
    after = if (!missing(after)) after, step = step, window = window, table = table,
    picture = absolute(picture), simulations = simulations, chains = chains, warmup = warmup,
    draws = draws, thin = thin, seed = if (is.null(seed)) draw_seed() else seed,
    threads = threads, sampler = sampler, force = force
  )
  options <- c(model_options(model, priors), reading_options(...), settings)
  run_command("backtest", options, list(data = data, subjects = subjects))$tables$backtest
}
