#' Refit with changes
#'
#' Uses the data that the fit stores. If the changes need more (another column, another `observed`
#' statement or a reading option), the data of the fit's call are read again, and must be in reach.
#' The new fit is not saved over the old one: `out` and `resume` are not carried over.
#'
#' @param object A fit from [mixhawkes()].
#' @param model Formulas or text. Each statement replaces the one with the same left side, and a dot
#'   stands for what is there: `offspring ~ . + arm`, `background ~ . + spells()`. With a dot on the
#'   left, `. ~ . - arm` takes a term from both parts, and `. ~ . + age` adds one to the background.
#' @param ... Arguments of [mixhawkes()] to change. `priors` replace those with the same target.
#'   `newdata` is another name for `data`.
#' @param formula,formula. Other names for `model`.
#' @return A new fit.
#' @example man/examples/small-fit.R
#' @examples
#' update(fit, offspring ~ none)
#' update(fit, . ~ . - re(gamma))
#' @export
update.mixhawkes <- function(object, model = NULL, ..., formula = NULL,
                             formula. = NULL) { # nolint: object_name_linter.
  model <- one_spelling(model = model, formula = formula, formula. = formula.)
  changes <- as.list(match.call(expand.dots = FALSE)$...)
  if (sum(nzchar(names(changes))) != length(changes)) {
    abort("input", "The arguments to change must be named.")
  }
  names(changes)[names(changes) == "newdata"] <- "data"
  arguments <- as.list(object$call)[-1]
  arguments[c("out", "resume", "force")] <- NULL
  arguments[names(object$settings)] <- object$settings
  arguments[names(changes)] <- changes
  priors <- prior_text(eval(changes[["priors"]], parent.frame()))
  statements <- paste(c(if (!is.null(model)) model_text(model), priors), collapse = "\n")
  revised <- run_on_fit("revise", object, changes = statements)$texts
  arguments$model <- revised$printed
  arguments$priors <- NULL

  call <- as.call(c(quote(mixhawkes::mixhawkes), arguments))
  if (reads_again(revised$lack, names(changes), arguments)) {
    return(eval(call, parent.frame()))
  }
  arguments[setdiff(c("subjects", reading_names), names(changes))] <- NULL
  arguments$data <- object
  fit <- eval(as.call(c(quote(mixhawkes::mixhawkes), arguments)), parent.frame())
  fit$call <- match.call(mixhawkes, call)
  fit
}

# Whether a refit takes the data of its call, and not those that the fit stores.
reads_again <- function(lack, changed, arguments) {
  has_data <- !is.null(arguments[["data"]])
  if (nzchar(lack) && !"data" %in% changed) {
    if (!has_data) {
      abort("input", lack, ", so update() needs the argument data.")
    }
    inform(paste0(lack, ", so the data of the call are read again."))
  }
  has_data && (nzchar(lack) || any(c("data", "subjects", reading_names) %in% changed))
}
