# Data frames as the few kinds of column that cross to Java, and back. The transport moves them.

plain_columns <- function(frame) {
  columns <- Map(as_plain_column, as.list(frame), names(frame))
  stats::setNames(columns, as_utf8(names(frame)))
}

# Each column is a list of its name, its Arrow format, its values, and its levels or NULL.
as_r_frame <- function(columns) {
  list2DF(stats::setNames(lapply(columns, as_r_column), vapply(columns, `[[`, "", "name")))
}

# Numbers come back as they are, uncopied.
as_plain_column <- function(column, name) {
  if (inherits(column, "haven_labelled")) {
    column <- from_labelled(column, name)
  }
  if (is.factor(column)) {
    # A level that is itself NA, as addNA() makes, is missing.
    levels <- levels(column)
    codes <- match(levels, levels[!is.na(levels)])[unclass(column)]
    structure(codes, levels = as_utf8(levels[!is.na(levels)]), class = "factor")
  } else if (inherits(column, "Date")) {
    .Date(as.integer(floor(finite_times(column, name))))
  } else if (inherits(column, "POSIXt")) {
    column <- as.POSIXct(column)
    .POSIXct(finite_times(column, name), time_zone(column))
  } else if (is.character(column)) {
    as_utf8(column)
  } else {
    column
  }
}

# min() and max() of no dates give infinite ones, which R prints as NA or Inf.
finite_times <- function(column, name) {
  times <- as.double(unclass(column))
  if (any(is.infinite(times))) {
    inform(paste0("Column '", name, "' has infinite dates, which are read as missing."))
    times[is.infinite(times)] <- NA
  }
  times
}

# A time with no zone of its own is shown, and so read, on this computer's clock.
time_zone <- function(times) {
  zones <- c(attr(times, "tzone")[1], Sys.getenv("TZ"))
  zones <- zones[!is.na(zones) & nzchar(zones)]
  zone <- if (length(zones) > 0) zones[1] else suppressWarnings(Sys.timezone())
  if (is.na(zone)) "UTC" else if (grepl("^[^/]*[0-9]", zone)) as_offset(zone, times) else zone
}

# GMT-2 is two hours ahead of UTC to GNU R, and two behind to Java, so R's own clock is asked.
as_offset <- function(zone, times) {
  seconds <- floor(as.double(unclass(times)))
  seconds <- unique(seconds[is.finite(seconds)])
  clock <- as.POSIXct(format(.POSIXct(seconds, zone), "%Y-%m-%d %H:%M:%S"), tz = "UTC")
  ahead <- unique(as.double(unclass(clock)) - seconds)
  if (length(ahead) != 1) {
    return(zone)
  }
  minutes <- as.integer(abs(ahead) %/% 60)
  sprintf("%s%02d:%02d", if (ahead < 0) "-" else "+", minutes %/% 60L, minutes %% 60L)
}

# haven's columns from SPSS, Stata and SAS. Declared missing codes are missing. A column whose every
# value has a label is a factor, in the order of its codes; any other keeps its values.
from_labelled <- function(column, name) {
  values <- as.vector(unclass(column))
  labels <- attr(column, "labels", exact = TRUE)
  range <- attr(column, "na_range")
  is_missing <- function(x) {
    is.na(x) | x %in% attr(column, "na_values") |
      (if (is.null(range)) FALSE else x >= range[1] & x <= range[2])
  }
  values[is_missing(values)] <- NA
  labels <- labels[!is_missing(labels)]
  if (length(labels) > 0 && all(is.na(values) | values %in% labels)) {
    labels <- sort(labels, method = "radix")
    return(factor(values, levels = labels, labels = names(labels)))
  }
  seen <- labels[labels %in% values]
  if (length(seen) > 0) {
    inform(paste0(
      "Column '", name, "' has labels for only some values (",
      paste(seen, "=", names(seen), collapse = ", "), "), so its values are used as they stand. ",
      "If one is a code for missing, set it to NA."
    ))
  }
  values
}

# Text of unknown encoding that is valid UTF-8 is taken as that in the C locale too, where
# enc2utf8() would spell its bytes out.
as_utf8 <- function(text) {
  if (Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX") && length(text) > 0) {
    unmarked <- Encoding(text) == "unknown" & validUTF8(text)
    text[unmarked] <- iconv(text[unmarked], "UTF-8", "UTF-8")
  }
  enc2utf8(text)
}

# A column of any other kind (a list, a matrix) crosses as an empty struct, which is a fault only if
# the model uses it.
arrow_format <- function(column, rows) {
  if (length(unclass(column)) != rows) {
    "+s"
  } else if (inherits(column, "Date")) {
    "tdD"
  } else if (inherits(column, "POSIXct")) {
    paste0("tsu:", attr(column, "tzone"))
  } else if (inherits(column, "integer64")) {
    "l"
  } else {
    switch(typeof(column), double = "g", integer = "i", logical = "b", character = "u", "+s")
  }
}

as_r_column <- function(column) {
  if (!is.null(column$levels)) {
    structure(column$values + 1L, levels = column$levels, class = "factor")
  } else if (column$format == "tdD") {
    .Date(as.double(column$values))
  } else if (startsWith(column$format, "tsu:")) {
    zone <- substring(column$format, 5)
    .POSIXct(column$values, if (nzchar(zone)) zone else "UTC")
  } else {
    column$values
  }
}
