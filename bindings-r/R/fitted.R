#' Fitted values, residuals and the data of a fit
#'
#' A bin's expected count is given its subject's random effects, but not that subject's earlier
#' events, and with spells and noise at their means. It counts primary and secondary events, and is
#' the mean of `posterior_predict()`. Exact times are counted in bins that hold about one event.
#' Rows are in order of subject and time, which need not be that of your table.
#'
#' `posterior_epred()` and `posterior_predict()` are methods for rstantools' generics.
#'
#' @inheritParams mh_ppc
#' @param object,formula A fit from [mixhawkes()].
#' @param level The probability in an interval, which is equal-tailed.
#' @param ndraws,replicates How many evenly spaced draws to use, under either name; 200 by default.
#' @param type `"quantile"` for the one-step-ahead residuals of [mh_ppc()], which are standard
#'   normal under the model (unit exponential, for exact times). `"response"`: observed less fitted.
#' @param ... Not used: an error says so. For new subjects, use [mh_forecast()].
#' @return
#' * `fitted()`: a data frame with a row for each tracked bin: `subject`, `start`, `stop`, the
#'   `observed` count (`NA` if it is a range), the posterior median of the expected count
#'   (`fitted`), `lower` and `upper`.
#' * `residuals()`: a data frame with `subject`, the time or the bin, and `residual`.
#' * `posterior_epred()`, `posterior_predict()`: a matrix of draws by bins, whose attribute `bins`
#'   says which they are. A replicate that explodes has infinite counts.
#' * `nobs()`: the number of tracked bins, or of events if the data give their times.
#' * `model.frame()`: the columns of the diary that the model uses, with the subjects' joined on.
#' @example man/examples/small-fit.R
#' @examples
#' head(fitted(fit))
#' head(residuals(fit))
#' head(model.frame(fit))
#' nobs(fit)
#' @importFrom stats fitted model.frame nobs residuals
#' @export
fitted.mixhawkes <- function(object, level = 0.95, ndraws = NULL, ..., replicates = NULL,
                             threads = NULL) {
  refuse_dots(...)
  warn_once(object)
  replicates <- one_spelling(ndraws = ndraws, replicates = replicates)
  fit_table("fitted", object, level = level, replicates = replicates, threads = threads)
}

#' @rdname fitted.mixhawkes
#' @export
residuals.mixhawkes <- function(object, type = "quantile", ..., threads = NULL) {
  refuse_dots(...)
  warn_once(object)
  fit_table("residuals", object, type = type, threads = threads)
}

#' @rdname fitted.mixhawkes
#' @export
nobs.mixhawkes <- function(object, ...) {
  others <- list(...)
  others$use.fallback <- NULL
  warn_unused(others)
  fit_table("observations", object)$n
}

#' @rdname fitted.mixhawkes
#' @export
model.frame.mixhawkes <- function(formula, ...) {
  refuse_dots(...)
  joined_tables(run_on_fit("stored", formula))
}

joined_tables <- function(stored) {
  diary <- stored$tables$diary
  subjects <- stored$tables$subjects
  if (is.null(subjects)) {
    return(diary)
  }
  ids <- function(table) table[[match(tolower(stored$texts$subject), tolower(names(table)))]]
  rows <- if (nzchar(stored$texts$subject)) match_ids(ids(diary), ids(subjects)) else 1L
  for (name in names(subjects)[!tolower(names(subjects)) %in% tolower(names(diary))]) {
    diary[[name]] <- subjects[[name]][rows]
  }
  diary
}

# nolint start: object_name_linter, object_length_linter.

#' @rdname fitted.mixhawkes
#' @exportS3Method rstantools::posterior_epred
posterior_epred.mixhawkes <- function(object, ndraws = NULL, ..., replicates = NULL,
                                      threads = NULL) {
  refuse_dots(...)
  replicates <- one_spelling(ndraws = ndraws, replicates = replicates)
  bin_matrix("expected", object, replicates = replicates, threads = threads)
}

#' @rdname fitted.mixhawkes
#' @exportS3Method rstantools::posterior_predict
posterior_predict.mixhawkes <- function(object, ndraws = NULL, ..., replicates = NULL, seed = NULL,
                                        threads = NULL) {
  refuse_dots(...)
  replicates <- one_spelling(ndraws = ndraws, replicates = replicates)
  bin_matrix("replicated", object, replicates = replicates, seed = seed, threads = threads)
}

#' Predictive checks as pictures
#'
#' A method for bayesplot's generic.
#'
#' @inheritParams fitted.mixhawkes
#' @param object A fit from [mixhawkes()].
#' @param type A kind of [mh_plot()]. Or one of bayesplot's `ppc_` functions without that prefix,
#'   such as `"bars"`, `"rootogram"`, `"ecdf_overlay"` or `"stat_grouped"`, which is given the
#'   counts in tracked bins.
#' @param ... Passed to [mh_plot()] or to bayesplot.
#' @param group For bayesplot's grouped types: `"subject"`, or a column of the model that does not
#'   change within a subject.
#' @return A picture, as from [mh_plot()]; or for bayesplot's types a ggplot object.
#' @example man/examples/small-fit.R
#' @examples
#' if (requireNamespace("bayesplot", quietly = TRUE)) {
#'   bayesplot::pp_check(fit, "ecdf_overlay", ndraws = 10, discrete = TRUE)
#' }
#' @exportS3Method bayesplot::pp_check
pp_check.mixhawkes <- function(object, type = "statistics", ..., ndraws = NULL, replicates = NULL,
                               seed = NULL, group = NULL) {
  replicates <- one_spelling(ndraws = ndraws, replicates = replicates)
  if (!is_string(type) || !paste0("ppc_", type) %in% getNamespaceExports("bayesplot")) {
    return(mh_plot(object, type, ..., replicates = replicates, seed = seed, group = group))
  }
  draw <- getExportedValue("bayesplot", paste0("ppc_", type))
  if (is.null(replicates) && grepl("overlay|hist|dens|box|freqpoly|scatter$|binned", type)) {
    replicates <- if (grepl("overlay", type)) 20 else 8
  }
  yrep <- bin_matrix("replicated", object, replicates = replicates, seed = seed)
  bins <- attr(yrep, "bins")
  whole <- is.finite(rowSums(yrep))
  if (!all(whole)) {
    warn(paste(
      sum(!whole), "of", nrow(yrep), "replicates exploded, and cannot be drawn,",
      "so the picture flatters the model. mh_ppc() counts them."
    ))
  }
  grouping <- if (!is.null(group)) list(group = subject_column(object, group, bins$subject))
  do.call(draw, c(list(y = bins$observed, yrep = yrep[whole, , drop = FALSE]), grouping, list(...)))
}

# nolint end

bin_matrix <- function(command, fit, ...) {
  tables <- run_on_fit(command, fit, ...)$tables
  warn_once(fit)
  structure(matrix(tables$values$value, ncol = nrow(tables$bins)), bins = tables$bins)
}

subject_column <- function(fit, name, subjects) {
  stored <- run_on_fit("stored", fit)
  if (one_of(name, c("subject", stored$tables$covariates$column), "group") == "subject") {
    return(subjects)
  }
  frame <- joined_tables(stored)
  frame <- unique(frame[match(tolower(c(stored$texts$subject, name)), tolower(names(frame)), 0)])
  frame <- frame[!is.na(frame[[ncol(frame)]]), , drop = FALSE]
  if (ncol(frame) < 2 || anyDuplicated(frame[[1]]) > 0) {
    abort("input", "group must be a column with one value for each subject, and ", name, " is not.")
  }
  frame[[2]][match_ids(subjects, frame[[1]])]
}
