# The functions of base R that the shared source calls, and that Renjin lacks or gets wrong.

# nolint start: object_name_linter.

deparse1 <- function(expr, ...) {
  paste(deparse(expr, width.cutoff = 500L, ...), collapse = " ")
}

list2DF <- function(x) {
  rows <- if (length(x) > 0) length(x[[1]]) else 0L
  structure(x, class = "data.frame", row.names = .set_row_names(rows))
}

errorCondition <- function(message, class = character()) {
  structure(list(message = message, call = NULL), class = c(class, "error", "condition"))
}

warningCondition <- function(message, class = character()) {
  structure(list(message = message, call = NULL), class = c(class, "warning", "condition"))
}

# Renjin's fails on a condition that nobody handles.
warning <- function(condition) {
  withRestarts(
    {
      signalCondition(condition)
      cat("Warning: ", conditionMessage(condition), "\n", sep = "", file = stderr())
    },
    muffleWarning = function() NULL
  )
}

file.size <- function(path) {
  file.info(path)$size
}

tempdir <- function(check = FALSE) {
  base::tempdir()
}

# Renjin's prints its arguments.
readBin <- function(...) {
  utils::capture.output(values <- base::readBin(...))
  values
}

# nolint end
