# The one function of release 0.1.0 for Renjin. library(mixhawkes) has them all.

# Returns the printed summary as `text`, and the data frames `summary` and `draws`.
mixhawkes <- function(model, data, subjects = NULL, ...) {
  fit <- mixhawkes::mixhawkes(model, data, subjects, ...)
  list(text = fit$printed, summary = suppressWarnings(summary(fit)), draws = as.data.frame(fit))
}
