#' Fit a mixed Hawkes process
#'
#' Fits a self-exciting process with covariates and random effects to a diary of events. The fit
#' holds the bytes of its fit file, patient data included, so it survives [saveRDS()].
#'
#' @param model A formula, a list of formulas, the model's text, or the path of a model file. Each
#'   formula is one statement: `observed ~`, `background ~` or `offspring ~`. Names in a formula
#'   are columns of the data, never R objects.
#' @param data The diary: a data frame, a table or stream of arrow or nanoarrow, or the path of a
#'   file. A fit stands for the data that it stores.
#' @param subjects Covariates, with a row for each subject: a table or a path.
#' @param chains The number of chains; 4 by default.
#' @param warmup Sweeps that each chain discards.
#' @param draws Draws per chain. By default, sampling goes on until the chains converge.
#' @param thin Sweeps per draw.
#' @param seed A whole number. By default it comes from R's generator, so [set.seed()] governs it.
#' @param threads All processors by default. It has no effect on the draws.
#' @param ... How to read the tables: `na`, `sheet`, `subjects_sheet`, `date_order`, `decimal`,
#'   `encoding`, `delimiter` and `time_zone`.
#' @param priors Priors as text, such as `"prior shape ~ gamma(2, 1)"`. The word `prior` may be
#'   left off the start of an element.
#' @param sampler `"tuned"` by default.
#' @param out A file to save the fit in, with checkpoints on the way.
#' @param resume Whether to go on from the checkpoint of `out`, or extend that fit to `draws`.
#' @param force Whether to replace a file that is not a fit.
#' @param probe Whether a fit that is sampled to convergence also asks if its clustering is a
#'   wandering rate.
#' @return A fit of class `mixhawkes`, whose elements `model`, `seed`, `converged`, `notes` and
#'   `warnings` may be read. Printing it gives a summary in rate ratios.
#' @seealso [summary.mixhawkes()], [mixhawkes-draws], [mixhawkes-conditions]
#' @examples
#' diary <- read.csv(system.file("extdata", "diary.csv", package = "mixhawkes"))
#' baseline <- read.csv(system.file("extdata", "subjects.csv", package = "mixhawkes"))
#' fit <- mixhawkes(
#'   list(
#'     observed ~ counts(seizures, time = date, subject = patient),
#'     background ~ weibull(sex + therapy) + re(gamma)
#'   ),
#'   data = diary, subjects = baseline, priors = "decay ~ gamma(2, 2)", seed = 1
#' )
#' fit
#' @export
mixhawkes <- function(model, data, subjects = NULL, chains = NULL, warmup = NULL, draws = NULL,
                      thin = NULL, seed = NULL, threads = NULL, ..., priors = NULL, sampler = NULL,
                      out = NULL, resume = FALSE, force = FALSE, probe = TRUE) {
  settings <- list(
    chains = chains, warmup = warmup, draws = draws, thin = thin, seed = seed, threads = threads,
    offered_seed = if (is.null(seed)) draw_seed(), sampler = sampler, out = absolute(out),
    resume = resume, force = force, probe = probe
  )
  options <- c(model_options(model, priors), reading_options(...), settings)
  reply <- if (inherits(data, "mixhawkes")) {
    run_command("refit", options, list(subjects = subjects), list(fit = data$file))
  } else {
    run_command("fit", options, list(data = data, subjects = subjects))
  }
  kept <- c("chains", "warmup", "draws", "thin", "seed", "threads", "sampler", "probe")
  new_fit(reply, match.call(), Filter(Negate(is.null), settings[kept]))
}

#' Check a model and its data
#'
#' Shows the model with its defaults filled in, and how the data are understood. Samples nothing.
#' Given only a diary, it proposes a model to start from.
#'
#' @inheritParams mixhawkes
#' @return The text, which prints as it reads.
#' @examples
#' mh_check(background ~ weibull(sex + age) + re(gamma))
#' @export
mh_check <- function(model = NULL, data = NULL, subjects = NULL, ..., priors = NULL) {
  if ((is.data.frame(model) || is_arrow(model)) && is.null(data)) {
    data <- model
    model <- NULL
  }
  if (is.null(model) && !is.null(priors)) {
    warn_unused(list(priors = priors), "Priors go with a model.")
  }
  options <- c(if (!is.null(model)) model_options(model, priors), reading_options(...))
  reply <- run_command("check", options, list(data = data, subjects = subjects))
  structure(reply$texts$printed, class = "mixhawkes_text")
}

#' @export
print.mixhawkes_text <- function(x, ...) {
  warn_unused(list(...))
  cat(x)
  invisible(x)
}

draw_seed <- function() {
  sample.int(.Machine$integer.max, 1)
}
