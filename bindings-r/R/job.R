# The files of this folder are also the Renjin package, but for gnu-*.R and mixhawkes-package.R,
# whose part renjin/R plays. So they are written in the R of version 3.5.

# Runs one command of the Java gateway: start, poll, collect.
#
# options: each NULL (left out) or a vector. tables: each NULL, a path or a data frame.
# fits: the bytes of fit files. Returns named lists of tables, texts and files (raw vectors), with
# the notes and warnings, which it also signals.
run_command <- function(command, options = list(), tables = list(), fits = list()) {
  reply <- with_job(command, function(job, folder) {
    send_options(job, c(options, caller = "r", heap_setting = heap_setting))
    send_tables(job, tables)
    send_fits(job, fits, folder)
    call_java(job, "V", "start")
    wait_for(job)
    collect(job)
  })
  warn_unread(options, tables)
  inform(reply$notes)
  of_held_fits <- length(fits) > 0 && is.null(reply$files$fit)
  warn(setdiff(reply$warnings, if (of_held_fits) told$warnings))
  if (nzchar(reply$fault)) {
    abort_for_fault(reply$fault, reply$fault_message)
  }
  reply
}

# However `use` ends, Ctrl-C included, the job is cancelled and its folder deleted.
with_job <- function(command, use) {
  java <- gateway()
  folder <- call_java(java, "S", "newFolder", as_utf8(absolute(tempdir(check = TRUE))))
  job <- NULL
  on.exit({
    if (!is.null(job)) close_job(job)
    unlink(folder, recursive = TRUE)
  })
  job <- call_java(java, "Lorg/mixhawkes/gateway/Job;", "job", command, folder)
  tryCatch(
    use(job, folder),
    OutOfMemoryError = function(fault) {
      abort("memory", "Java ran out of memory. Allow more, as with ", heap_setting, ".")
    },
    Throwable = function(fault) abort_for_fault("bug", conditionMessage(fault))
  )
}

close_job <- function(job) {
  call_java(job, "V", "close")
  release_tables()
}

# The JVM's working folder does not follow R's.
absolute <- function(path) {
  if (is.null(path)) {
    return(NULL)
  }
  if (!is_string(path)) {
    abort("input", "A path must be one string.")
  }
  path <- path.expand(path)
  if (grepl("^([/\\\\]|[A-Za-z]:)", path)) path else file.path(getwd(), path)
}

is_string <- function(x) {
  is.character(x) && length(x) == 1 && !is.na(x)
}

send_options <- function(job, options) {
  for (name in names(options)) {
    values <- as_option_text(options[[name]])
    for (position in seq_along(values)) {
      call_java(job, "V", "option", name, position - 1L, values[[position]])
    }
  }
}

# Numbers cross exactly, whatever options(OutDec, scipen) are, in their short form if that is exact.
as_option_text <- function(values) {
  if (is.numeric(values) && !is.object(values)) {
    text <- sprintf("%.15g", values)
    inexact <- is.finite(values) & suppressWarnings(as.numeric(text)) != values
    text[inexact] <- sprintf("%.17g", values[inexact])
    whole <- is.finite(values) & values == trunc(values) & abs(values) < 2^63
    text[whole] <- sprintf("%.0f", as.double(values[whole]))
    return(text)
  }
  as_utf8(paste(values))
}

send_tables <- function(job, tables) {
  for (name in names(tables)) {
    table <- tables[[name]]
    if (is_string(table)) {
      call_java(job, "V", "tableFile", name, as_utf8(absolute(table)))
    } else if (is.data.frame(table)) {
      lend_table(job, name, table)
    } else if (is_arrow(table)) {
      lend_stream(job, name, table)
    } else if (!is.null(table)) {
      abort(
        "input", name, " must be a data frame or a path, or an Arrow table or stream, ",
        "but it is of class ", class(table)[1], "."
      )
    }
  }
}

is_arrow <- function(table) {
  inherits(table, c(
    "ArrowTabular", "RecordBatchReader", "Dataset", "arrow_dplyr_query",
    "nanoarrow_array", "nanoarrow_array_stream"
  ))
}

send_fits <- function(job, fits, folder) {
  for (number in seq_along(fits)) {
    path <- file.path(folder, paste0(number, ".fit"))
    writeBin(fits[[number]], path)
    call_java(job, "V", "fit", as_utf8(names(fits)[number]), path)
  }
}

wait_for <- function(job) {
  shown <- isTRUE(getOption("mixhawkes.progress", interactive()))
  if (shown) {
    on.exit(cat("\r", strrep(" ", 72), "\r", sep = "", file = stderr()))
  }
  began <- Sys.time()
  while (!call_java(job, "Z", "finishedWithin", 100L)) {
    # R hears Ctrl-C only while it sleeps or computes.
    Sys.sleep(0.001)
    stage <- call_java(job, "S", "stage")
    if (shown && nzchar(stage)) {
      elapsed <- as.numeric(Sys.time() - began, units = "secs")
      cat("\r", progress_line(stage, call_java(job, "D", "shareDone"), elapsed),
        sep = "", file = stderr()
      )
    }
  }
}

progress_line <- function(stage, share, elapsed) {
  left <- if (share > 0) sprintf("%.0f s left", elapsed * (1 - share) / share) else ""
  sprintf("%-20.20s [%-28s] %3.0f%% %-14s", stage, strrep("=", 28 * share), 100 * share, left)
}

collect <- function(job) {
  each <- function(names, take) sapply(call_java(job, "[S", names), take, simplify = FALSE)
  list(
    tables = each("tableNames", function(name) receive_table(job, name)),
    texts = each("textNames", function(name) call_java(job, "S", "text", name)),
    files = each("fileNames", function(name) {
      path <- call_java(job, "S", "file", name)
      readBin(path, "raw", file.size(path))
    }),
    notes = call_java(job, "[S", "notes"),
    warnings = call_java(job, "[S", "warnings"),
    fault = call_java(job, "S", "fault"),
    fault_message = call_java(job, "S", "faultMessage")
  )
}
