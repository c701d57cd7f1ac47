# Data frames to and from Java, through the Arrow C Data Interface (src/export.c and src/import.c).

lend_table <- function(job, name, frame) {
  handle <- export_frame(frame)
  on.exit(.Call(C_mh_release, handle))
  at <- .Call(C_mh_struct_addresses, handle)
  call_java(job, "V", "tableAt", name, at[1], at[2])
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
