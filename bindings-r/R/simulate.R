#' Simulate diaries
#'
#' `mh_simulate()` draws from a model at given parameters: for new subjects, or on the subjects and
#' tracked time of `data`. `simulate()` draws posterior predictive diaries of a fit's own subjects.
#'
#' @inheritParams mixhawkes
#' @param model As for [mixhawkes()]. Or a fit, as for `simulate()`.
#' @param data A diary whose subjects and tracking to copy: a data frame or a path.
#' @param at The parameters, by their names in results: a named vector or list, as `coef()` gives.
#' @param n_subjects How many new subjects, if there is no `subjects`.
#' @param follow_up How long new subjects are followed.
#' @param missing The untracked share of new subjects' time.
#' @param dropout The rate at which new subjects leave the study, per bin.
#' @param object A fit from [mixhawkes()].
#' @param nsim,replicates How many data sets to draw from a fit, under either name.
#' @return A data frame that the same model fits. From `simulate()`, its first column is
#'   `replicate`.
#' @example man/examples/small-fit.R
#' @examples
#' head(simulate(fit, nsim = 2, seed = 1))
#'
#' head(mh_simulate(
#'   background ~ constant(1),
#'   at = c(background_Intercept = -2, offspring_Intercept = -1, decay = 0.8),
#'   n_subjects = 20, follow_up = 90, missing = 0.1, seed = 1
#' ))
#' @export
mh_simulate <- function(model, data = NULL, subjects = NULL, at = NULL, n_subjects = NULL,
                        follow_up = NULL, missing = NULL, dropout = NULL, seed = NULL, ...,
                        priors = NULL, replicates = NULL, nsim = NULL) {
  replicates <- one_spelling(replicates = replicates, nsim = nsim)
  if (inherits(model, "mixhawkes")) {
    refuse_with_fit(
      data = data, subjects = subjects, at = at, n_subjects = n_subjects, follow_up = follow_up,
      missing = missing, dropout = dropout, priors = priors, ...
    )
    return(simulate.mixhawkes(model, seed = seed, replicates = replicates))
  }
  settings <- list(
    at = as_pairs(at), n_subjects = n_subjects, follow_up = follow_up, missing = missing,
    dropout = dropout, replicates = replicates, seed = if (is.null(seed)) draw_seed() else seed
  )
  options <- c(model_options(model, priors), reading_options(...), settings)
  run_command("simulate", options, list(data = data, subjects = subjects))$tables$simulate
}

#' @rdname mh_simulate
#' @export
simulate.mixhawkes <- function(object, nsim = 1, seed = NULL, ..., replicates = NULL) {
  refuse_dots(...)
  nsim <- one_spelling(nsim = if (!missing(nsim)) nsim, replicates = replicates)
  seed <- if (is.null(seed)) draw_seed() else seed
  structure(fit_table("replicates", object, replicates = nsim, seed = seed), seed = seed)
}
