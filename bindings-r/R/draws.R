#' The draws of a fit
#'
#' The `as_draws_*()` functions and `summarise_draws()` of the posterior package, and bayesplot's
#' `mcmc_*()` functions, take a fit as it is.
#'
#' @param x A fit from [mixhawkes()].
#' @param subjects Whether to give each subject's rates, in place of the population variables.
#' @param variable,pars The only variables to give, under either name.
#' @param regex Whether those are regular expressions.
#' @param row.names Names for the rows.
#' @param optional Has no effect: columns always have their names.
#' @param ... For `as.matrix()` and `as.array()`, `variable`, `pars` and `regex`.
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
as.data.frame.mixhawkes <- function(x, row.names = NULL, optional = FALSE, ..., subjects = FALSE,
                                    variable = NULL, pars = NULL, regex = FALSE) {
  # data.frame() passes these to every method.
  others <- list(...)
  others[c("stringsAsFactors", "validRN")] <- NULL
  warn_unused(others)
  table <- fit_table(if (subjects) "subject_draws" else "draws", x)
  keys <- intersect(c("chain", "draw", "subject"), names(table))
  wanted <- one_spelling(variable = variable, pars = pars)
  if (!is.null(wanted)) {
    table <- table[c(keys, chosen_variables(wanted, setdiff(names(table), keys), regex))]
  }
  if (!is.null(row.names)) {
    rownames(table) <- row.names
  }
  table
}

chosen_variables <- function(wanted, known, regex) {
  found <- lapply(wanted, function(one) known[if (regex) grepl(one, known) else known == one])
  unknown <- wanted[lengths(found) == 0]
  if (length(unknown) > 0) {
    abort("input", "The fit has no variable ", unknown[1], ". It has ", toString(known), ".")
  }
  unique(unlist(found))
}

#' @rdname mixhawkes-draws
#' @export
as.matrix.mixhawkes <- function(x, ...) {
  given <- list(...)
  ours <- seq_along(given) %in% which(names(given) %in% c("variable", "pars", "regex"))
  warn_unused(given[!ours])
  as.matrix(do.call(as.data.frame.mixhawkes, c(list(x), given[ours]))[-(1:2)])
}

#' @rdname mixhawkes-draws
#' @export
as.array.mixhawkes <- function(x, ...) {
  draws <- as.matrix(x, ...)
  array(
    draws,
    dim = c(x$overview$draws, x$overview$chains, ncol(draws)),
    dimnames = list(iteration = NULL, chain = NULL, variable = colnames(draws))
  )
}

#' @exportS3Method posterior::as_draws
as_draws.mixhawkes <- function(x, ...) {
  posterior::as_draws_array(as.array(x, ...))
}

# posterior's own methods would drop the arguments.

#' @exportS3Method posterior::as_draws_array
as_draws_array.mixhawkes <- function(x, ...) {
  posterior::as_draws_array(as_draws.mixhawkes(x, ...))
}

#' @exportS3Method posterior::as_draws_df
as_draws_df.mixhawkes <- function(x, ...) {
  posterior::as_draws_df(as_draws.mixhawkes(x, ...))
}

#' @exportS3Method posterior::as_draws_list
as_draws_list.mixhawkes <- function(x, ...) {
  posterior::as_draws_list(as_draws.mixhawkes(x, ...))
}

#' @exportS3Method posterior::as_draws_matrix
as_draws_matrix.mixhawkes <- function(x, ...) {
  posterior::as_draws_matrix(as_draws.mixhawkes(x, ...))
}

#' @exportS3Method posterior::as_draws_rvars
as_draws_rvars.mixhawkes <- function(x, ...) {
  posterior::as_draws_rvars(as_draws.mixhawkes(x, ...))
}

#' @exportS3Method bayesplot::rhat
rhat.mixhawkes <- function(object, pars = NULL, ..., variable = NULL, regex = FALSE) {
  warn_unused(list(...))
  table <- fit_table("summary", object)
  values <- stats::setNames(table$rhat, table$variable)
  wanted <- one_spelling(variable = variable, pars = pars)
  if (is.null(wanted)) values else values[chosen_variables(wanted, table$variable, regex)]
}

# nolint end
