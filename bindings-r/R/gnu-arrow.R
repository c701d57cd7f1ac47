# Data frames to and from Java, through the Arrow C Data Interface (src/export.c and src/import.c).

lend_table <- function(job, name, frame) {
  handle <- export_frame(frame)
  on.exit(.Call(C_mh_release, handle))
  at <- .Call(C_mh_struct_addresses, handle)
  call_java(job, "V", "tableAt", name, at[1], at[2])
}

# The table's own package fills Java's struct of the C Stream Interface. Java's importer takes no
# notice of an array's offset, so a slice crosses as a data frame, or is refused.
lend_stream <- function(job, name, table) {
  nano <- inherits(table, c("nanoarrow_array", "nanoarrow_array_stream"))
  stream <- tryCatch(
    if (nano) nanoarrow_batches(table) else arrow_batches(table),
    error = function(fault) {
      abort("input", name, " cannot be read as an Arrow stream: ", conditionMessage(fault))
    }
  )
  if (is.data.frame(stream)) {
    return(lend_table(job, name, stream))
  }
  address <- call_java(job, "S", "newStream", name)
  if (nano) nanoarrow::nanoarrow_pointer_export(stream, address) else stream$export_to_c(address)
  call_java(job, "V", "readStream", name)
}

arrow_batches <- function(table) {
  reader <- arrow::as_record_batch_reader(table)
  batches <- reader$batches()
  is_slice <- function(array) {
    array$offset > 0 || (inherits(array, "DictionaryArray") && is_slice(array$dictionary()))
  }
  sliced <- vapply(batches, function(batch) any(vapply(batch$columns, is_slice, NA)), NA)
  again <- arrow::RecordBatchReader$create(batches = batches, schema = reader$schema)
  if (any(sliced)) as.data.frame(again$read_table()) else again
}

nanoarrow_batches <- function(table) {
  stream <- nanoarrow::as_nanoarrow_array_stream(table)
  schema <- stream$get_schema()
  batches <- nanoarrow::collect_array_stream(stream)
  stream$release()
  is_slice <- function(array) {
    inner <- c(array$children, if (!is.null(array$dictionary)) list(array$dictionary))
    array$offset > 0 || any(vapply(inner, is_slice, NA))
  }
  if (any(vapply(batches, is_slice, NA))) {
    stop("it holds a slice of an array. Give arrow::as_arrow_table() of it, or a data frame.")
  }
  nanoarrow::basic_array_stream(batches, schema)
}

receive_table <- function(job, name) {
  handle <- .Call(C_mh_receiver)
  at <- .Call(C_mh_struct_addresses, handle)
  call_java(job, "V", "exportTable", name, at[1], at[2])
  as_r_frame(.Call(C_mh_import, handle))
}

export_frame <- function(frame) {
  columns <- plain_columns(frame)
  formats <- vapply(columns, arrow_format, "", rows = nrow(frame))
  .Call(C_mh_export, columns, formats, nrow(frame))
}

# Lets R collect the columns that Java has finished with.
release_tables <- function() {
  .Call(C_mh_unpin)
}
