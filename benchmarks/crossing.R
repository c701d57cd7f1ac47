# Times a diary crossing from R to Java, and draws coming back.
#
# Usage: Rscript benchmarks/crossing.R [ROWS]. A crossing ends when Java holds every column as a
# model would read it. Each time is the median of five, beside that of serialising the same frame.
library(mixhawkes)

rows <- as.numeric(c(commandArgs(trailingOnly = TRUE), 1e7)[1])
run_command <- utils::getFromNamespace("run_command", "mixhawkes")

seconds <- function(work) {
  median(replicate(5, {
    began <- Sys.time()
    work()
    as.numeric(Sys.time() - began, units = "secs")
  }))
}

report <- function(label, work, frame) {
  taken <- seconds(work)
  ratio <- taken / seconds(function() serialize(frame, NULL, xdr = FALSE))
  cat(sprintf("%9d %-32s %6.3f s  %7.1f x serialize()\n", nrow(frame), label, taken, ratio))
}

cross <- function(label, command, frame) {
  report(label, function() run_command(command, tables = list(data = frame)), frame)
}

set.seed(1)
row <- seq_len(rows) - 1L
diary <- data.frame(id = row %/% 1000L, day = row %% 1000L + 1L, count = rpois(rows, 0.3) + 0)
ids <- paste0("P", unique(diary$id))[diary$id + 1L]
cross("rows to Java", "receive", diary)
cross("rows to Java, factor ids", "receive", transform(diary, id = factor(ids)))
cross("rows to Java, text ids", "receive", transform(diary, id = ids))
cross("rows to Java and back", "echo", diary)

example <- function(name) system.file("extdata", name, package = "mixhawkes")
fit <- suppressWarnings(mixhawkes(
  example("seizures.hawkes"), example("diary.csv"), example("subjects.csv"),
  warmup = 10, draws = max(10, rows %/% 1e4), seed = 1
))
report("draws back", function() as.data.frame(fit), as.data.frame(fit))
subjects <- function() as.data.frame(fit, subjects = TRUE)
report("subjects' draws back", subjects, subjects())
