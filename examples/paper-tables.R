# Writes the tables of docs/validation/results/ from the paper's two studies,
# as far as they have been run.
# It runs no replicate.
#
#   Rscript examples/paper-tables.R [REPLICATES [FOLDER]]
#
# Call it from the top of the checkout. With REPLICATES, only each scenario's first so many count.

arguments <- commandArgs(trailingOnly = TRUE)
replicates <- if (length(arguments) > 0) c("--replicates", arguments[1])
folder <- if (length(arguments) > 1) arguments[2] else "docs/validation/results"

summarise <- function(name, ...) {
  file <- tempfile(fileext = ".csv")
  study <- paste0("examples/", name, ".study")
  call <- c("study", study, "--no-run", replicates, "--out", file, ...)
  if (system2("bin/mixhawkes", shQuote(call)) != 0) {
    stop("The study ", name, " could not be summarised.", call. = FALSE)
  }
  read.csv(file)
}

# `columns` gives each column's name in the result, and its name in the study's summary.
save <- function(rows, name, columns) {
  table <- setNames(rows[columns], ifelse(nzchar(names(columns)), names(columns), columns))
  table[] <- lapply(table, function(column) if (is.double(column)) signif(column, 5) else column)
  write.csv(table, file.path(folder, name), row.names = FALSE, quote = FALSE, na = "")
}

parameters <- function(rows) {
  rows[!grepl("^(mean_lag|branching_ratio|cluster_size)", rows$variable), ]
}

dir.create(folder, showWarnings = FALSE, recursive = TRUE)

# The paper's "Std Dev" is taken to be the mean posterior sd. The logs of its ratios between 100 and
# 400 subjects vary by about 0.02, where sds of 300 estimates would vary by 0.058 from chance alone.
save(parameters(summarise("paper-1")), "study-1.csv", c(
  subjects = "size", "variance", "missing", "variable", "true", "mean", sd = "posterior_sd",
  "coverage", "replicates"
))

save(parameters(summarise("paper-2")), "study-2.csv", c(
  random_effects = "model", "variable", "true", "mean", "coverage", "replicates"
))

medians <- summarise("paper-2", "--estimate", "median")
clusters <- medians[grepl("[", medians$variable, fixed = TRUE), ]
clusters$x1 <- as.integer(sub(".*x1=([01]).*", "\\1", clusters$variable))
clusters$x2 <- as.integer(sub(".*x2=([01]).*", "\\1", clusters$variable))
clusters$variable <- sub("\\[.*", "", clusters$variable)
save(clusters[order(clusters$x2, clusters$x1), ], "study-2-clusters.csv", c(
  random_effects = "model", "x1", "x2", "variable", "true", "mean", "lower", "upper", "replicates"
))
