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
#' @param conf.method `"HPDinterval"` or `"quantile"`: `interval` under broom's name.
#' @param effects Which rows: `"fixed"` for the coefficients, `"ran_pars"` for the variances of
#'   random effects, and `"auxiliary"` for the others. By default, all.
#' @param robust Whether an estimate is the median, and not the mean.
#' @param ratios,subjects,variation As on the command line: give the table of `mh_ratios()`,
#'   `ranef()` or `mh_variation()`.
#' @param ... Not used: an error or a warning says so.
#' @return
#' * `summary()`: a data frame with a row for each population variable: `variable`, `mean`,
#'   `median`, `sd`, `lower`, `upper`, `rhat`, `ess_bulk`, `ess_tail` and `mcse_mean`.
#' * `mh_ratios()`: the same columns for rate ratios, and for clustering by pattern of offspring
#'   factors.
#' * `mh_variation()`: the share of the variance of a count that each `source` gives, for each
#'   `window`: `mean`, `median`, `lower` and `upper`.
#' * `coef()`: the posterior means of the parameters, without those derived from them.
#' * `vcov()`: their posterior covariance.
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
summary.mixhawkes <- function(object, level = 0.95, interval = "hdi", ..., ratios = FALSE,
                              subjects = FALSE, variation = FALSE) {
  refuse_dots(...)
  estimates(
    "summary", object, level, interval,
    ratios = ratios, subjects = subjects, variation = variation
  )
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
coef.mixhawkes <- function(object, ..., robust = FALSE) {
  warn_unused(list(...))
  table <- estimates("summary", object)
  stats::setNames(if (robust) table$median else table$mean, table$variable)[object$parameters]
}

#' @rdname summary.mixhawkes
#' @importFrom stats vcov
#' @export
vcov.mixhawkes <- function(object, ...) {
  warn_unused(list(...))
  warn_once(object)
  covariance <- as.matrix(fit_table("covariance", object))
  rownames(covariance) <- colnames(covariance)
  covariance
}

#' @rdname summary.mixhawkes
#' @export
confint.mixhawkes <- function(object, parm = object$parameters, level = 0.95, interval = "hdi",
                              ...) {
  refuse_dots(...)
  table <- summary(object, level, interval)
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
                           interval = "hdi", ..., conf.method = NULL, # nolint: object_name_linter.
                           effects = NULL, robust = FALSE, level = NULL) {
  others <- list(...)
  if (isTRUE(others[["exponentiate"]])) {
    abort("input", "tidy() does not exponentiate. For rate ratios, use mh_ratios().")
  }
  others$exponentiate <- NULL
  warn_unused(others)
  methods <- c(HPDinterval = "hdi", quantile = "eti", hdi = "hdi", eti = "eti")
  method <- if (!is.null(conf.method)) methods[[one_of(conf.method, names(methods), "conf.method")]]
  table <- with_effects(effects, summary(
    x,
    level = one_spelling(conf.level = if (!missing(conf.level)) conf.level, level = level),
    interval = one_spelling(interval = if (!missing(interval)) interval, conf.method = method)
  ))
  columns <- c(term = "variable", estimate = if (robust) "median" else "mean", std.error = "sd")
  if (conf.int) {
    columns <- c(columns, conf.low = "lower", conf.high = "upper")
  }
  columns <- c(columns, rhat = "rhat", ess_bulk = "ess_bulk", ess_tail = "ess_tail")
  stats::setNames(table[columns], names(columns))
}

#' @rdname summary.mixhawkes
#' @export
glance.mixhawkes <- function(x, ...) {
  warn_unused(list(...))
  x$overview
}

with_effects <- function(effects, table) {
  kind <- ifelse(grepl("^(background|offspring)_", table$variable), "fixed", "auxiliary")
  kind[grepl("^(var|sd)_", table$variable)] <- "ran_pars"
  unknown <- setdiff(effects, c("fixed", "ran_pars", "auxiliary"))
  warn_unused(
    stats::setNames(as.list(unknown), sprintf("effects = \"%s\"", unknown)),
    "The effects are fixed, ran_pars and auxiliary. ranef() gives each subject's own."
  )
  if (length(unknown) < length(unique(effects))) {
    table <- table[kind %in% effects, ]
    rownames(table) <- NULL
  }
  table
}

estimates <- function(command, fit, level = NULL, interval = NULL, ...) {
  table <- fit_table(command, fit, level = level, interval = interval, ...)
  warn_once(fit)
  table
}
