#' Estimates from a fit
#'
#' Coefficients are on the log scale, as their names have them. Printing the fit shows rate ratios.
#'
#' @param object,x A fit from [mixhawkes()].
#' @param level The probability in an interval.
#' @param conf.level The same, under broom's name.
#' @param interval `"hdi"` for highest-density intervals, or `"eti"` for equal-tailed ones.
#' @param parm Names or positions of variables. By default, the parameters, as in `coef()`.
#' @param conf.int Whether to give intervals.
#' @param ... Not used.
#' @return
#' * `summary()`: a data frame with a row for each population variable: `variable`, `mean`,
#'   `median`, `sd`, `lower`, `upper`, `rhat`, `ess_bulk`, `ess_tail` and `mcse_mean`.
#' * `mh_ratios()`: the same columns for rate ratios, and for clustering by pattern of offspring
#'   factors.
#' * `mh_variation()`: the share of the variance of a count that each `source` gives, for each
#'   `window`: `mean`, `median`, `lower` and `upper`.
#' * `coef()`: the posterior means of the parameters, without those derived from them.
#' * `confint()`: a matrix with the columns `lower` and `upper`.
#' * `ranef()`: a data frame with a row for each subject: background rate, jump size, branching
#'   ratio, and the two random effects, which are multipliers.
#' * `tidy()`: `summary()` with broom's column names.
#' * `glance()`: one row on the size of the data and the convergence of the chains.
#' @example man/examples/small-fit.R
#' @examples
#' summary(fit, level = 0.9)
#' coef(fit)
#' confint(fit, "branching_ratio")
#' head(ranef(fit))
#' glance(fit)
#' @export
summary.mixhawkes <- function(object, level = 0.95, interval = "hdi", ...) {
  refuse_dots(...)
  estimates("summary", object, level, interval)
}

#' @rdname summary.mixhawkes
#' @export
mh_ratios <- function(object, level = 0.95, interval = "hdi") {
  estimates("ratios", object, level, interval)
}

#' @rdname summary.mixhawkes
#' @export
mh_variation <- function(object, level = 0.95, interval = "hdi") {
  estimates("variation", object, level, interval)
}

#' @rdname summary.mixhawkes
#' @export
coef.mixhawkes <- function(object, ...) {
  table <- estimates("summary", object)
  stats::setNames(table$mean, table$variable)[object$parameters]
}

#' @rdname summary.mixhawkes
#' @export
confint.mixhawkes <- function(object, parm = object$parameters, level = 0.95, interval = "hdi",
                              ...) {
  table <- summary(object, level, interval, ...)
  unknown <- setdiff(parm, if (is.character(parm)) table$variable else seq_len(nrow(table)))
  if (length(unknown) > 0) {
    known <- toString(table$variable)
    abort("input", "The fit has no variable ", unknown[1], ". It has ", known, ".")
  }
  bounds <- cbind(lower = table$lower, upper = table$upper)
  rownames(bounds) <- table$variable
  bounds[parm, , drop = FALSE]
}

#' @rdname summary.mixhawkes
#' @export
ranef.mixhawkes <- function(object, level = 0.95, interval = "hdi", ...) {
  refuse_dots(...)
  estimates("subjects", object, level, interval)
}

#' @rdname summary.mixhawkes
#' @export
tidy.mixhawkes <- function(x, conf.int = TRUE, conf.level = 0.95, # nolint: object_name_linter.
                           interval = "hdi", ...) {
  # Table packages pass arguments meant for other models, but these would change the numbers.
  if (isTRUE(list(...)[["exponentiate"]])) {
    abort("input", "tidy() does not exponentiate. For rate ratios, use mh_ratios().")
  }
  table <- summary(x, conf.level, interval)
  columns <- c(term = "variable", estimate = "mean", std.error = "sd")
  if (conf.int) {
    columns <- c(columns, conf.low = "lower", conf.high = "upper")
  }
  columns <- c(columns, rhat = "rhat", ess_bulk = "ess_bulk", ess_tail = "ess_tail")
  stats::setNames(table[columns], names(columns))
}

#' @rdname summary.mixhawkes
#' @export
glance.mixhawkes <- function(x, ...) {
  x$overview
}

estimates <- function(command, fit, level = NULL, interval = NULL) {
  table <- fit_table(command, fit, level = level, interval = interval)
  warn(fit$warnings)
  table
}
