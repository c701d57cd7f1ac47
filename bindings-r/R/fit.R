# saveRDS() keeps these elements by name, so they are plain values and keep their names.
new_fit <- function(reply, call = NULL, settings = NULL) {
  fit <- structure(
    list(
      model = reply$texts$model,
      seed = as_seed(reply$texts$seed),
      converged = reply$tables$overview$converged,
      notes = reply$notes,
      warnings = reply$warnings,
      call = call,
      settings = settings,
      given_model = reply$texts$given_model,
      parameters = reply$tables$parameters$variable,
      overview = reply$tables$overview,
      printed = reply$texts$printed,
      file = reply$files$fit
    ),
    class = "mixhawkes"
  )
  warn_once(fit, messages = NULL)
  fit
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
  if (identical(unname(lapply(fits, class)), list("list"))) {
    return(do.call(named_fits, fits[[1]]))
  }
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

refuse_with_fit <- function(...) {
  given <- Filter(Negate(is.null), list(...))
  if (length(given) > 0) {
    abort("input", "A fit has its own data and draws. Leave out ", toString(names(given)), ".")
  }
}

# The table that a command gives under its own name.
fit_table <- function(command, fit, ...) {
  run_on_fit(command, fit, ...)$tables[[command]]
}

#' @export
print.mixhawkes <- function(x, ...) {
  warn_unused(list(...), "summary() gives the numbers as a data frame.")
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
#' @param path,file The fit file, under either name.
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
mh_save <- function(fit, path = NULL, force = FALSE, file = NULL, out = NULL) {
  path <- one_spelling(path = path, file = file, out = out)
  run_on_fit("save", fit, path = absolute(path), force = force)
  invisible(fit)
}

#' @rdname mh_save
#' @export
mh_load <- function(path = NULL, file = NULL) {
  new_fit(run_command("load", list(path = absolute(one_spelling(path = path, file = file)))))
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
  settings <- as.list(fit$settings)
  settings$draws <- draws
  new_fit(reply, call, settings)
}
