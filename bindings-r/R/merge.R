#' Join a result to your own table
#'
#' Results give each subject's id as text, in the column `subject`. This matches it to ids of any
#' type, so that `"100000"` and `"007"` find the numbers 1e5 and 7.
#'
#' @param result A data frame with the column `subject`, as from [ranef()] or [mh_forecast()].
#' @param table A data frame with a row for each subject.
#' @param by Its column of ids.
#' @return The rows of `result` in their order, with `by` in place of `subject`, and then the other
#'   columns of `table`. A name that both have gets `.table` after it.
#' @example man/examples/small-fit.R
#' @examples
#' baseline <- read.csv(system.file("extdata", "subjects.csv", package = "mixhawkes"))
#' head(mh_merge(ranef(fit), baseline, by = "patient"))
#' @export
mh_merge <- function(result, table, by = "subject") {
  if (!"subject" %in% names(result)) {
    abort("input", "result must have the column subject.")
  }
  ids <- table[[one_of(by, names(table), "by")]]
  twice <- ids[duplicated(ids) & !is.na(ids)]
  if (length(twice) > 0) {
    abort("input", "table must have a row for each subject, but it repeats ", format(twice[1]), ".")
  }
  rows <- match_ids(result$subject, ids)
  if (anyNA(rows)) {
    abort("input", "table has no row for subject ", result$subject[is.na(rows)][1], ".")
  }
  result$subject <- ids[rows]
  names(result)[names(result) == "subject"] <- by
  for (name in setdiff(names(table), by)) {
    result[[if (name %in% names(result)) paste0(name, ".table") else name]] <- table[[name]][rows]
  }
  result
}

# R writes 100000 as 1e+05, so where one side has numbers, numbers are compared.
match_ids <- function(ids, known) {
  numbers <- function(x) is.numeric(x) && !inherits(x, "integer64")
  key <- function(x) {
    if (numbers(x)) {
      as.double(unclass(x))
    } else if (numbers(ids) || numbers(known)) {
      suppressWarnings(as.double(as.character(x)))
    } else {
      trimws(as.character(x))
    }
  }
  match(key(ids), key(known), incomparables = NA)
}
