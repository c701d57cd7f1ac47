# mixhawkes for Renjin, with mixhawkes.jar on the class path. Base R only; columns are copied.
# It has been run under GNU R with a stand-in for import(), and not on Renjin itself.

import(org.mixhawkes.gateway.Gateway)
mixhawkes_gateway <- Gateway$new()

# model: the model's text. The dots: chains, warmup, draws, thin, seed, threads.
# Returns the printed summary as `text`, and the data frames `summary` and `draws`.
mixhawkes <- function(model, data, subjects = NULL, ...) {
  settings <- list(...)
  known <- c("chains", "warmup", "draws", "thin", "seed", "threads")
  if (sum(names(settings) %in% known) != length(settings)) {
    stop("The settings are ", paste(known, collapse = ", "), ", given by name.", call. = FALSE)
  }
  folder <- tempfile("mixhawkes-")
  dir.create(folder, mode = "0700")
  on.exit(unlink(folder, recursive = TRUE))

  fitting <- mixhawkes_gateway$job("fit", folder)
  on.exit(fitting$close(), add = TRUE)
  fitting$option("model_text", 0L, paste(model, collapse = "\n"))
  for (name in names(settings)) {
    fitting$option(name, 0L, sprintf("%.17g", as.double(settings[[name]])))
  }
  fitting$tableCopy("data", mixhawkes_copy_in(data))
  if (!is.null(subjects)) {
    fitting$tableCopy("subjects", mixhawkes_copy_in(subjects))
  }
  mixhawkes_run(fitting)

  result <- function(command) {
    job <- mixhawkes_gateway$job(command, folder)
    on.exit(job$close())
    job$fit("fit", fitting$file("fit"))
    mixhawkes_run(job)
    mixhawkes_copy_out(job$copyTable(command))
  }
  list(text = fitting$text("printed"), summary = result("summary"), draws = result("draws"))
}

mixhawkes_run <- function(job) {
  job$option("caller", 0L, "r")
  job$start()
  while (!job$finishedWithin(100L)) Sys.sleep(0.001)
  for (text in job$notes()) message("Note: ", text)
  for (text in job$warnings()) warning(text, call. = FALSE)
  if (nzchar(job$fault())) stop(job$faultMessage(), call. = FALSE)
}

mixhawkes_copy_in <- function(frame) {
  table <- mixhawkes_gateway$newTable()
  for (i in seq_along(frame)) {
    name <- names(frame)[i]
    column <- frame[[i]]
    if (is.factor(column)) {
      table$addFactor(name, as.double(unclass(column)), levels(column))
    } else if (is.character(column)) {
      levels <- unique(column[!is.na(column)])
      table$addText(name, as.double(match(column, levels)), levels)
    } else if (is.logical(column)) {
      table$addLogicals(name, as.double(column))
    } else if (inherits(column, "Date")) {
      table$addDates(name, floor(as.double(column)))
    } else if (inherits(column, "POSIXct")) {
      table$addDateTimes(name, as.double(column), as.double(as.Date(format(column, "%Y-%m-%d"))))
    } else {
      table$addNumbers(name, as.double(column))
    }
  }
  table
}

mixhawkes_copy_out <- function(table) {
  columns <- sapply(table$names(), simplify = FALSE, function(name) {
    levels <- table$levels(name)
    if (length(levels) > 0) levels[table$values(name)] else table$values(name)
  })
  data.frame(columns, check.names = FALSE, stringsAsFactors = FALSE)
}
