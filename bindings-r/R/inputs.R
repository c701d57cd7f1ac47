# Models and reading options, as the gateway's options.

model_options <- function(model, priors = NULL) {
  options <- if (is_model_path(model)) {
    list(model_file = absolute(model))
  } else {
    list(model_text = model_text(model))
  }
  c(options, list(priors = prior_text(priors)))
}

is_model_path <- function(model) {
  is_string(model) && nzchar(model) &&
    (grepl("^~[/\\\\]", model) || !grepl("[~(\n]", model) || suppressWarnings(file.exists(model)))
}

model_text <- function(model) {
  if (inherits(model, "formula")) {
    deparse1(model, backtick = TRUE, control = NULL)
  } else if (is.character(model) && !anyNA(model)) {
    paste(model, collapse = "\n")
  } else if (is.list(model) && !is.data.frame(model)) {
    paste(vapply(model, model_text, ""), collapse = "\n")
  } else {
    abort(
      "input", "model must be a formula, a list of formulas, text or a path, but it is of class ",
      class(model)[1], "."
    )
  }
}

prior_text <- function(priors) {
  if (length(priors) == 0) {
    return(NULL)
  }
  if (inherits(priors, "formula")) {
    priors <- list(priors)
  }
  statements <- trimws(vapply(priors, model_text, ""))
  bare <- !grepl("^(prior[[:space:](]|#|$)", statements)
  paste0(ifelse(bare, "prior ", ""), statements, collapse = "\n")
}

reading_names <- c(
  "na", "sheet", "subjects_sheet", "date_order", "decimal", "encoding", "delimiter", "time_zone"
)

reading_options <- function(...) {
  options <- list(...)
  unknown <- if (is.null(names(options))) options else options[!names(options) %in% reading_names]
  do.call(refuse_dots, unknown, quote = TRUE)
  options$na <- as_pairs(options$na)
  options
}

# Some options bear only on a file, and none on a call that reads no table.
warn_unread <- function(options, tables) {
  is_file <- function(name) is_string(tables[[name]])
  idle <- c(
    if (all(vapply(tables, is.null, NA))) reading_names,
    if (!is_file("data") && !is_file("subjects")) c("sheet", "encoding", "delimiter"),
    if (!is_file("subjects")) "subjects_sheet"
  )
  # A diary may be a path in the model's place.
  if (is.null(options$model_file) || !is.null(tables$data)) {
    given <- Filter(Negate(is.null), options[names(options) %in% idle])
    warn_unused(given, "The call has no file or table for that.")
  }
}

# Values as text, and as name=value where they have a name. A name in a list serves all its values.
as_pairs <- function(values) {
  names <- if (is.null(names(values))) character(length(values)) else names(values)
  pair <- function(name, value) paste0(name, if (nzchar(name)) "=", as_option_text(value))
  unlist(Map(pair, names, values), use.names = FALSE)
}
