# saveRDS() keeps these elements by name, so they are plain values and keep their names.
new_fit <- function(reply, call = NULL) {
  structure(
    list(
      model = reply$texts$model,
      seed = as_seed(reply$texts$seed),
      converged = reply$tables$overview$converged,
      notes = reply$notes,
      warnings = reply$warnings,
      call = call,
      given_model = reply$texts$given_model,
      parameters = reply$tables$parameters$variable,
      overview = reply$tables$overview,
      printed = reply$texts$printed,
      file = reply$files$fit
    ),
    class = "mixhawkes"
  )
}

# A seed that a double would round stays text.
as_seed <- function(text) {
  seed <- as.double(text)
  if (abs(seed) <= .Machine$integer.max) as.integer(seed) else if (abs(seed) < 2^53) seed else text
}

run_on_fit <- function(command, fit, ...) {
  if (!inherits(fit, "mixhawkes")) {
    abort("input", "fit must come from mixhawkes(), but it is of class ", class(fit)[1], ".")
  }
  run_command(command, list(...), fits = list(fit = fit$file))
}

# The files of fits, under the names that they were given, or else as the call wrote them.
named_fits <- function(...) {
  fits <- list(...)
  written <- as.list(substitute(list(...)))[-1]
  labels <- if (is.null(names(fits))) character(length(fits)) else names(fits)
  for (k in seq_along(fits)) {
    if (!inherits(fits[[k]], "mixhawkes")) {
      abort(
        "input", if (nzchar(labels[k])) labels[k] else "Each fit",
        " must come from mixhawkes(), but it is of class ", class(fits[[k]])[1], "."
      )
    }
    if (!nzchar(labels[k])) {
      labels[k] <- if (is.language(written[[k]])) deparse1(written[[k]]) else paste0("fit", k)
    }
  }
  stats::setNames(lapply(fits, `[[`, "file"), make.unique(labels))
}

# The table that a command gives under its own name.
fit_table <- function(command, fit, ...) {
  run_on_fit(command, fit, ...)$tables[[command]]
}

#' @export
print.mixhawkes <- function(x, ...) {
  cat(x$printed)
  cat(sprintf("\nWarning: %s\n", x$warnings), sep = "")
  invisible(x)
}

#' Save, open and extend fits
#'
#' The fit file opens in R, Python, Java and on the command line. It holds patient data, so it is
#' written readable by its owner only. Within R, [saveRDS()] serves too.
#'
#' @inheritParams mixhawkes
#' @param fit A fit from [mixhawkes()].
#' @param path The fit file.
#' @param draws Draws per chain in all. The result is the fit that asking for that many at first
#'   would have given.
#' @param force Whether to replace a file that is not a fit.
#' @return A fit; invisibly, from `mh_save()`.
#' @example man/examples/small-fit.R
#' @examples
#' path <- tempfile(fileext = ".fit")
#' mh_save(fit, path)
#' longer <- mh_extend(mh_load(path), draws = 300)
#' @export
mh_save <- function(fit, path, force = FALSE) {
  run_on_fit("save", fit, path = absolute(path), force = force)
  invisible(fit)
}

#' @rdname mh_save
#' @export
mh_load <- function(path) {
  new_fit(run_command("load", list(path = absolute(path))))
}

#' @rdname mh_save
#' @export
mh_extend <- function(fit, draws, threads = NULL, out = NULL, force = FALSE) {
  reply <- run_on_fit(
    "extend", fit,
    draws = draws, threads = threads, out = absolute(out), force = force
  )
  call <- fit$call
  if (!is.null(call)) {
    call$draws <- draws
  }
  new_fit(reply, call)
}

#' Refit with changes
#'
#' Evaluates the fit's call again, as [update()] does for `lm`, so its data must be in reach. The
#' new fit is not saved over the old one: `out` and `resume` are not carried over.
#'
#' @param object A fit from [mixhawkes()].
#' @param model Formulas or text. Each statement replaces the one with the same left side.
#' @param ... Arguments of [mixhawkes()] to change. `priors` replace those with the same target.
#' @return A new fit.
#' @example man/examples/small-fit.R
#' @examples
#' update(fit, offspring ~ none)
#' @export
update.mixhawkes <- function(object, model = NULL, ...) {
  changes <- as.list(match.call(expand.dots = FALSE)$...)
  if (sum(nzchar(names(changes))) != length(changes)) {
    abort("input", "The arguments to change must be named.")
  }
  arguments <- as.list(object$call)[-1]
  arguments[c("out", "resume", "force")] <- NULL
  arguments[names(changes)] <- changes
  if (is.null(arguments[["data"]])) {
    abort("input", "This fit was opened from a file, so update() needs the argument data.")
  }
  priors <- prior_text(eval(changes[["priors"]], parent.frame()))
  statements <- paste(c(if (!is.null(model)) model_text(model), priors), collapse = "\n")
  revised <- run_command("revise", list(model_text = object$given_model, changes = statements))
  arguments$model <- revised$texts$printed
  arguments$priors <- NULL
  eval(as.call(c(quote(mixhawkes::mixhawkes), arguments)), parent.frame())
}
