#' Errors, warnings and notes
#'
#' Every condition has a class, for [tryCatch()] and [withCallingHandlers()]. A message names
#' an option as R spells it, such as `date_order = "dmy"`.
#'
#' | Class | Meaning |
#' |---|---|
#' | `mixhawkes_input_error` | A fault in the call, the model or the data |
#' | `mixhawkes_memory_error` | The Java heap is too small |
#' | `mixhawkes_java_error` | Java is missing or too old, or the process was forked |
#' | `mixhawkes_internal_error` | A bug in mixhawkes |
#' | `mixhawkes_error` | Any of those four |
#' | `mixhawkes_warning` | A reason to doubt a result |
#' | `mixhawkes_note` | A message on how the input was understood |
#'
#' @examples
#' tryCatch(
#'   mh_check("background ~ weibul(sex)"),
#'   mixhawkes_input_error = function(fault) cat(conditionMessage(fault))
#' )
#' @name mixhawkes-conditions
NULL

abort <- function(kind, ...) {
  classes <- c(paste0("mixhawkes_", kind, "_error"), "mixhawkes_error")
  stop(errorCondition(paste0(...), class = classes))
}

warn <- function(messages) {
  for (text in unique(messages)) {
    warning(warningCondition(text, class = "mixhawkes_warning"))
  }
}

inform <- function(messages) {
  for (text in messages) {
    note <- simpleMessage(paste0("Note: ", text, "\n"))
    class(note) <- c("mixhawkes_note", class(note))
    message(note)
  }
}

abort_for_fault <- function(fault, message) {
  abort(if (fault %in% c("input", "memory")) fault else "internal", message)
}

# A misspelt argument must not vanish into the dots of a method.
refuse_dots <- function(...) {
  if (nargs() > 0) {
    given <- c(names(list(...)), "")[1]
    abort("input", "There is no argument ", if (nzchar(given)) given else "in that position", ".")
  }
}

# For a method that other packages call with arguments meant for other models.
warn_unused <- function(arguments, cure = NULL) {
  if (length(arguments) > 0) {
    given <- if (is.null(names(arguments))) character(length(arguments)) else names(arguments)
    given[!nzchar(given)] <- "an unnamed argument"
    warn(paste(c(paste0("Not used: ", toString(unique(given)), "."), cure), collapse = " "))
  }
}

# The one value that was given under any of an argument's spellings, or NULL.
one_spelling <- function(...) {
  given <- Filter(Negate(is.null), list(...))
  if (length(given) > 1) {
    abort("input", paste(names(given), collapse = " and "), " are the same argument. Give one.")
  }
  if (length(given) == 1) given[[1]]
}

one_of <- function(value, choices, name) {
  if (!is_string(value) || !value %in% choices) {
    abort("input", name, " must be one of ", toString(choices), ".")
  }
  value
}

# The warnings of fits that this session has given, and those fits' printed summaries.
told <- new.env(parent = emptyenv())

warn_once <- function(fit, messages = fit$warnings) {
  if (length(fit$warnings) > 0 && !fit$printed %in% told$fits) {
    told$fits <- c(told$fits, fit$printed)
    told$warnings <- c(told$warnings, fit$warnings)
    warn(messages)
  }
}
