#' The draws of a fit
#'
#' The `as_draws_*()` functions and `summarise_draws()` of the posterior package, and bayesplot's
#' `mcmc_*()` functions, take a fit as it is.
#'
#' @param x A fit from [mixhawkes()].
#' @param subjects Whether to give each subject's rates, in place of the population variables.
#' @param row.names,optional,... Not used.
#' @return
#' * `as.data.frame()`: `chain` and `draw`, then a column for each variable.
#' * `as.array()`: draws by chains by variables.
#' * `as.matrix()`: the chains one after another, by variables.
#' @example man/examples/small-fit.R
#' @examples
#' head(as.data.frame(fit))
#' dim(as.array(fit))
#' if (requireNamespace("posterior", quietly = TRUE)) {
#'   posterior::as_draws_df(fit)
#' }
#' @name mixhawkes-draws
NULL

# nolint start: object_name_linter.

#' @rdname mixhawkes-draws
#' @export
as.data.frame.mixhawkes <- function(x, row.names = NULL, optional = FALSE, ..., subjects = FALSE) {
  fit_table(if (subjects) "subject_draws" else "draws", x)
}

#' @rdname mixhawkes-draws
#' @export
as.matrix.mixhawkes <- function(x, ...) {
  as.matrix(as.data.frame(x)[-(1:2)])
}

#' @rdname mixhawkes-draws
#' @export
as.array.mixhawkes <- function(x, ...) {
  draws <- as.matrix(x)
  array(
    draws,
    dim = c(x$overview$draws, x$overview$chains, ncol(draws)),
    dimnames = list(iteration = NULL, chain = NULL, variable = colnames(draws))
  )
}

#' @exportS3Method posterior::as_draws
as_draws.mixhawkes <- function(x, ...) {
  posterior::as_draws_array(as.array(x))
}

#' @exportS3Method bayesplot::rhat
rhat.mixhawkes <- function(object, ...) {
  table <- fit_table("summary", object)
  stats::setNames(table$rhat, table$variable)
}

# nolint end
