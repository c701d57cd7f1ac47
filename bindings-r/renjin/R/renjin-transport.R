# What gnu-*.R are to GNU R. Renjin is in the engine's JVM already, and has no Arrow, so columns
# are copied.

engine <- new.env(parent = emptyenv())

heap_setting <- "-Xmx8g on the command that starts Renjin"

gateway <- function() {
  if (is.null(engine$gateway)) {
    # nolint start: object_usage_linter.
    import(org.mixhawkes.gateway.RenjinPackage)
    engine$gateway <- RenjinPackage$new()$gateway()
    # nolint end
  }
  engine$gateway
}

call_java <- function(object, returns, method, ...) {
  do.call("$", list(object, method))(...)
}

lend_table <- function(job, name, frame) {
  table <- gateway()$newTable()
  rows <- nrow(frame)
  columns <- plain_columns(frame)
  for (k in seq_along(columns)) {
    column <- columns[[k]]
    format <- if (is.factor(column)) "factor" else arrow_format(column, rows)
    levels <- as.character(if (format == "u") unique(column[!is.na(column)]) else levels(column))
    values <- switch(format, u = match(column, levels), "+s" = double(rows), unclass(column))
    table$add(names(columns)[k], format, as.double(values), levels)
  }
  job$tableCopy(name, table)
}

lend_stream <- function(job, name, table) {
  abort("input", "Renjin has no Arrow. Give ", name, " as a data frame or a path.")
}

receive_table <- function(job, name) {
  table <- job$copyTable(name)
  as_r_frame(lapply(table$names(), function(column) {
    format <- table$format(column)
    values <- table$values(column)
    values[is.nan(values)] <- NA
    levels <- table$levels(column)
    values <- switch(format,
      i = as.integer(values), b = as.logical(values), u = levels[values],
      factor = as.integer(values) - 1L, values
    )
    list(name = column, format = format, values = values, levels = if (format == "factor") levels)
  }))
}

release_tables <- function() {
  invisible()
}

show_picture <- function(picture) {
  cat(picture$title, picture$caption, "To see the picture, give file = \"NAME.svg\".\n", sep = "\n")
}
