#' The likelihood of each subject's diary
#'
#' The log probability of what was seen, with latent events and random effects integrated out.
#'
#' @inheritParams mixhawkes
#' @param model As for [mixhawkes()]. Or a fit, alone, for the likelihoods at each of its draws.
#' @param at The parameters, by their names in results: a named vector or list, as `coef()` gives.
#' @param mcse Simulate until each subject's Monte Carlo error is this small, however long it takes.
#' @param seed A whole number; 1 by default.
#' @param threads All processors by default. It has no effect on the result.
#' @return A data frame of `subject`, `loglik` and `mcse`; for a fit, of `chain`, `draw`,
#'   `subject` and `loglik`.
#' @examples
#' mh_loglik(
#'   background ~ constant(1),
#'   data.frame(id = "a", day = 1:4, count = c(1, NA, 0, 2)),
#'   at = c(background_Intercept = -0.7, offspring_Intercept = -0.5, decay = 0.8)
#' )
#' @export
mh_loglik <- function(model, data = NULL, subjects = NULL, at = NULL, mcse = NULL, seed = NULL,
                      threads = NULL, ..., priors = NULL) {
  settings <- list(at = as_pairs(at), mcse = mcse, seed = seed, threads = threads)
  if (inherits(model, "mixhawkes")) {
    refuse_with_fit(data = data, subjects = subjects, at = at, mcse = mcse, seed = seed,
                    priors = priors, ...)
    return(fit_table("loglik", model, threads = threads))
  }
  options <- c(model_options(model, priors), reading_options(...), settings)
  run_command("loglik", options, list(data = data, subjects = subjects))$tables$loglik
}

#' Compare fits of the same data
#'
#' Each criterion leaves out one subject at a time, and uses the likelihood of [mh_loglik()].
#' `loo::loo()`, `loo::waic()` and `rstantools::log_lik()` take a fit as it is. The likelihoods are
#' computed on first use, and kept for the session.
#'
#' @param ... For `mh_compare()`, fits from [mixhawkes()], perhaps named, or a list of them. For
#'   `loo()`, loo's `save_psis`, `cores` and `is_method`.
#' @param subjects Whether to give a row for each fit and subject, with Pareto k.
#' @param threads All processors by default. It has no effect on the result.
#' @param x,object A fit from [mixhawkes()].
#' @return From `mh_compare()`, a data frame with a row for each fit, best first. From `log_lik()`,
#'   a matrix of draws by subjects, with the chains one after another.
#' @example man/examples/small-fit.R
#' @examples
#' mh_compare(fit, poisson = update(fit, offspring ~ none))
#' @export
mh_compare <- function(..., subjects = FALSE, threads = NULL) {
  options <- list(subjects = subjects, threads = threads)
  run_command("compare", options, fits = named_fits(...))$tables$compare
}

pointwise <- function(fit, threads) {
  run_on_fit("pointwise", fit, threads = threads)$tables
}

# Draws by chains by subjects.
pointwise_array <- function(tables) {
  chains <- max(tables$draws$chain)
  array(
    tables$values$loglik,
    dim = c(nrow(tables$draws) / chains, chains, nrow(tables$subjects)),
    dimnames = list(iteration = NULL, chain = NULL, subject = tables$subjects$subject)
  )
}

# nolint start: object_name_linter.

#' @rdname mh_compare
#' @exportS3Method rstantools::log_lik
log_lik.mixhawkes <- function(object, ..., threads = NULL) {
  refuse_dots(...)
  values <- pointwise_array(pointwise(object, threads))
  matrix(values, ncol = dim(values)[3], dimnames = dimnames(values)[c("iteration", "subject")])
}

#' @rdname mh_compare
#' @exportS3Method loo::loo
loo.mixhawkes <- function(x, ..., threads = NULL) {
  given <- list(...)
  ours <- seq_along(given) %in% which(names(given) %in% c("save_psis", "cores", "is_method"))
  warn_unused(given[!ours], "loo() takes one fit, and mh_compare() several.")
  tables <- pointwise(x, threads)
  # The engine's efficiencies, since loo's own differ from one version of it to the next.
  do.call(loo::loo, c(list(pointwise_array(tables), r_eff = tables$subjects$r_eff), given[ours]))
}

#' @rdname mh_compare
#' @exportS3Method loo::waic
waic.mixhawkes <- function(x, ..., threads = NULL) {
  warn_unused(list(...), "waic() takes one fit, and mh_compare() several.")
  loo::waic(pointwise_array(pointwise(x, threads)))
}

# nolint end
