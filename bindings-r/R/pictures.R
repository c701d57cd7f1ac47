#' Pictures of fits and data
#'
#' Java draws each picture. `plot()` shows it on the current device at once, and the others show it
#' when it is printed. [pp_check.mixhawkes()] gives ggplot objects too.
#'
#' @inheritParams mixhawkes
#' @param x A fit from [mixhawkes()]. For `mh_plot()`, also a named list of fits, to go side
#'   by side.
#' @param kind The picture.
#'   * Of data: `"diary"` (option `subject`), `"rate"`, `"cohort"`, `"mcf"` and `"change"`.
#'   * Of chains: `"trace"` and `"rank"` (option `variable`).
#'   * Of each term's effect: `"terms"` (options `term`, `level` and `interval`).
#'   * Of estimates: `"forest"`, `"background"`, `"decay"` and `"subjects"` (options `level` and
#'     `interval`).
#'   * Of single subjects: `"path"` (options `subject`, `level`, `interval` and `threads`).
#'   * Of checks: `"groups"`, `"statistics"`, `"trajectories"` and `"residuals"` (the options of
#'     [mh_ppc()]).
#'   * `"forecast"` and `"sensitivity"` (the options of [mh_forecast()] and [mh_sensitivity()]).
#' @param ... The picture's options. For `mh_plot_data()`, how to read the tables.
#' @param subject Whose diaries to draw. By default, up to 30 spread by event rate.
#' @param title Written above the picture.
#' @param by A factor, such as the arm, by which to divide the subjects.
#' @param baseline,baseline_rate,baseline_per For percent change: when the baseline ends, or a
#'   column of rates and the time that they are per.
#' @param hide_ids Whether to replace subjects' identifiers by numbers.
#' @param file,path,out A name for a PDF, SVG or PNG. The picture is written there, and
#'   not shown.
#' @return A picture: a list of `title`, `caption`, `svg` (text), `png` (bytes) and `data`, the
#'   numbers that were drawn.
#' @example man/examples/small-fit.R
#' @examples
#' plot(fit, "decay")
#' head(mh_plot(fit, "background")$data)
#' @export
mh_plot <- function(x, kind = "trace", ..., hide_ids = FALSE, file = NULL) {
  options <- Filter(Negate(is.null), list(...))
  if (sum(nzchar(names(options))) != length(options)) {
    abort("input", "The options of a picture must be named. Give several fits as a list.")
  }
  file <- one_spelling(file = file, path = options[["path"]], out = options[["out"]])
  options[c("path", "out")] <- NULL
  names(options)[names(options) == "newdata"] <- "data"
  tables <- options[intersect(c("data", "subjects"), names(options))]
  settings <- options[setdiff(names(options), c("data", "subjects", "set"))]
  settings <- c(settings, list(
    set = as_pairs(options[["set"]]), kind = kind, hide_ids = hide_ids, given = names(options)
  ))
  fits <- if (inherits(x, "mixhawkes") || !is.list(x)) list(fit = x) else x
  new_picture(run_command("plot", settings, tables, do.call(named_fits, fits)), file)
}

#' @rdname mh_plot
#' @export
mh_plot_data <- function(model, data, kind = "diary", subjects = NULL, ..., subject = NULL,
                         hide_ids = FALSE, file = NULL, path = NULL, out = NULL, title = NULL,
                         by = NULL, baseline = NULL, baseline_rate = NULL, baseline_per = NULL) {
  file <- one_spelling(file = file, path = path, out = out)
  own <- Filter(Negate(is.null), list(
    subject = subject, title = title,
    by = by, baseline = baseline, baseline_rate = baseline_rate, baseline_per = baseline_per
  ))
  options <- c(model_options(model), reading_options(...), own, list(
    kind = kind, hide_ids = hide_ids, given = if (length(own) > 0) names(own)
  ))
  new_picture(run_command("plot", options, list(data = data, subjects = subjects)), file)
}

#' @rdname mh_plot
#' @export
plot.mixhawkes <- function(x, kind = "trace", ..., file = NULL) {
  picture <- mh_plot(x, kind, ..., file = file)
  if (is.null(file) && !any(c("path", "out") %in% names(list(...)))) {
    print(picture)
  }
  invisible(picture)
}

#' Write a report
#'
#' One self-contained page of HTML: the findings in plain sentences, the data, the estimates, the
#' checks, convergence and the model, with a comparison if there are several fits.
#'
#' @inheritParams mh_ppc
#' @inheritParams summary.mixhawkes
#' @param file,path,out Where to write the page, under any of these names.
#' @param hide_ids Whether to replace subjects' identifiers by numbers.
#' @inheritParams mh_plot
#' @param subjects A table with those columns, if the model does not use them.
#' @param without Slow parts to leave out: `"checks"`, `"comparison"` or both.
#' @param force Whether to replace a file that holds a fit or data.
#' @return `file`, invisibly.
#' @example man/examples/small-fit.R
#' @examples
#' mh_report(fit, file = tempfile(fileext = ".html"), without = "checks")
#' @export
mh_report <- function(..., file = NULL, hide_ids = FALSE, without = NULL, level = 0.95,
                      interval = "hdi", replicates = 200, subject = NULL, seed = NULL,
                      threads = NULL, force = FALSE, path = NULL, out = NULL, subjects = NULL,
                      by = NULL, baseline = NULL, baseline_rate = NULL, baseline_per = NULL) {
  file <- one_spelling(file = file, path = path, out = out)
  if (is.null(file)) {
    abort("input", "Say where to write the report, as in file = \"report.html\".")
  }
  options <- list(
    path = absolute(file), hide_ids = hide_ids, without = without, level = level,
    interval = interval, replicates = replicates, subject = subject, seed = seed, threads = threads,
    force = force,
    by = by, baseline = baseline, baseline_rate = baseline_rate, baseline_per = baseline_per
  )
  run_command("report", options, list(subjects = subjects), fits = named_fits(...))
  invisible(file)
}

new_picture <- function(reply, file = NULL) {
  picture <- structure(
    list(
      title = reply$texts$title, caption = reply$texts$caption, svg = reply$texts$svg,
      png = reply$files$png, data = reply$tables$picture, pdf = reply$files$pdf
    ),
    class = "mixhawkes_picture"
  )
  if (is.null(file)) {
    return(picture)
  }
  if (!is_string(file) || !grepl("[.](svg|png|pdf)$", file, ignore.case = TRUE)) {
    abort("input", "file must be one name that ends in .svg, .png or .pdf.")
  }
  ending <- tolower(substring(file, nchar(file) - 2))
  writeBin(if (ending == "svg") charToRaw(enc2utf8(picture$svg)) else picture[[ending]], file)
  invisible(picture)
}

#' @export
print.mixhawkes_picture <- function(x, ...) {
  warn_unused(list(...))
  show_picture(x)
  invisible(x)
}

#' @export
plot.mixhawkes_picture <- function(x, ...) {
  print(x, ...)
}
