#' Marginal means with emmeans
#'
#' `emmeans::emmeans()` takes a fit as it is. It gives the linear predictor of one part, chosen by
#' its argument `part`: the log of the `"background"` rate (the default), or of the `"offspring"`
#' jump. Neither is the rate of all events. Random effects are at their mean of 1, and terms in time
#' are at the start of follow-up. Under `weibull()`, the rate is that of the first unit of time.
#'
#' @example man/examples/small-fit.R
#' @examples
#' if (requireNamespace("emmeans", quietly = TRUE) && requireNamespace("coda", quietly = TRUE)) {
#'   emmeans::emmeans(fit, ~1, type = "response")
#' }
#' @name mixhawkes-emmeans
NULL

# nolint start: object_name_linter.

#' @exportS3Method emmeans::recover_data
recover_data.mixhawkes <- function(object, data = NULL, ...) {
  stored <- run_on_fit("stored", object)
  covariates <- stored$tables$covariates
  frame <- if (is.null(data)) joined_tables(stored) else data
  frame <- frame[match(tolower(covariates$column), tolower(names(frame)))]
  names(frame) <- covariates$column
  frame[covariates$factor] <- lapply(frame[covariates$factor], as.factor)
  terms <- stats::terms(stats::reformulate(c("1", sprintf("`%s`", covariates$column))))
  if (ncol(frame) == 0) {
    frame <- data.frame(`1` = 1, check.names = FALSE)
  }
  emmeans::recover_data(quote(mixhawkes()), terms, na.action = NULL, data = frame, ...)
}

#' @exportS3Method emmeans::emm_basis
emm_basis.mixhawkes <- function(object, trms, xlev, grid, part = "background", ...) {
  options <- list(part = part)
  tables <- list(subjects = grid)
  design <- as.matrix(run_command("design", options, tables, list(fit = object$file))$tables$design)
  warn_once(object)
  draws <- cbind(as.matrix(object, variable = colnames(design)[-ncol(design)]), offset = 1)
  covariance <- matrix(0, ncol(draws), ncol(draws))
  terms <- colnames(draws)[-ncol(draws)]
  covariance[-ncol(draws), -ncol(draws)] <- vcov(object)[terms, terms]
  background <- part == "background"
  list(
    X = design, bhat = c(coef(object)[terms], offset = 1), nbasis = matrix(NA), V = covariance,
    dffun = function(k, dfargs) Inf, dfargs = list(), post.beta = draws,
    misc = list(
      tran = "log", inv.lbl = if (background) "rate" else "jump",
      initMesg = paste("Of the", if (background) "background rate," else "jump,", "not all events")
    )
  )
}

# nolint end
