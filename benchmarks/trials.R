# Simulates trials of a drug that removes seizures at random, and analyses each in three ways.
#
# Usage: Rscript benchmarks/trials.R RESULTS.csv [TRIALS] [NAME=NUMBER ...]
#
# TRIALS (100) are run with a drug that leaves 70% of events, and as many with one that leaves all.
# Each adds a row to RESULTS.csv, and those that are there already are not run again. NAME=NUMBER
# goes to mixhawkes(), as in threads=1. The diaries are drawn here, and not by the engine: a
# drifting rate and a thinned process are both outside the model that is fitted.
library(mixhawkes)

subjects <- 100
baseline <- 28
days <- baseline + 84
shares_left <- c(0.7, 1)

# `treated` takes up any change after the baseline that both arms share, so that the model, like
# the other two analyses, learns of the drug from the difference between the arms.
model <- list(
  observed ~ counts(count, time = day, subject = id, unit = "day"),
  background ~ constant(treated + drug) + re(gamma) + spells() + noise(),
  offspring ~ exponential(drug)
)

# The log is autoregressive, with a standard deviation of 0.7 and a memory of 60 days.
drift <- function() {
  keep <- exp(-1 / 60)
  steps <- rnorm(days, sd = 0.7 * sqrt(1 - keep^2))
  exp(as.double(stats::filter(steps, keep, "recursive", init = rnorm(1, sd = 0.7))) - 0.7^2 / 2)
}

# Good and bad days, whose variance differs between subjects.
noisy_days <- function() {
  variance <- rlnorm(1, log(0.5), 1)
  rgamma(days, 1 / variance, 1 / variance)
}

# Background events, 0.3 a day on average. Each event triggers 0.3 more, 1.5 days later on average.
event_times <- function() {
  founders <- rpois(days, 0.3 * rgamma(1, 2, 2) * drift() * noisy_days())
  generation <- rep(seq_len(days), founders) - runif(sum(founders))
  times <- double()
  while (length(generation) > 0) {
    times <- c(times, generation)
    parents <- rep(generation, rpois(length(generation), 0.3))
    generation <- parents + rexp(length(parents), 1 / 1.5)
  }
  times[times < days]
}

# Every second subject takes the drug after the baseline.
simulate_trial <- function(left) {
  do.call(rbind, lapply(seq_len(subjects), function(id) {
    treated <- as.integer(seq_len(days) > baseline)
    drug <- treated * (id %% 2)
    count <- rbinom(days, tabulate(ceiling(event_times()), days), ifelse(drug == 1, left, 1))
    data.frame(id, day = seq_len(days), treated, drug, count)
  }))
}

# Percent change is of the subjects with an event in the baseline. The regression is of them all.
usual_analyses <- function(diary) {
  totals <- tapply(diary$count, diary[c("id", "treated")], sum)
  trial <- data.frame(before = totals[, 1], after = totals[, 2], arm = seq_len(subjects) %% 2)
  ranks <- wilcox.test(after / before ~ arm, trial[trial$before > 0, ], exact = FALSE)
  drug <- coef(summary(MASS::glm.nb(after ~ arm + log(before + 0.5), trial)))["arm", ]
  bounds <- exp(drug[["Estimate"]] + qnorm(c(0.025, 0.975)) * drug[["Std. Error"]])
  data.frame(
    rank_p = ranks$p.value, nb = exp(drug[["Estimate"]]), nb_lower = bounds[1], nb_upper = bounds[2]
  )
}

hawkes_analysis <- function(diary, seed, settings) {
  fit <- do.call(mixhawkes, c(list(model, diary, seed = seed), settings))
  effects <- mh_effects(
    fit, list(drug = 1), list(drug = 0),
    baseline = baseline, simulations = 1, threads = settings$threads
  )
  ratio <- effects[effects$measure == "event_ratio", ]
  data.frame(
    ratio = ratio$median, lower = ratio$lower, upper = ratio$upper,
    converged = fit$converged, draws = glance(fit)$draws
  )
}

run_trial <- function(left, trial, settings) {
  seed <- 1e6 * match(left, shares_left) + trial
  set.seed(seed)
  diary <- simulate_trial(left)
  began <- Sys.time()
  hawkes <- suppressMessages(suppressWarnings(hawkes_analysis(diary, seed, settings)))
  seconds <- round(as.double(Sys.time() - began, units = "secs"), 1)
  data.frame(left, trial, events = sum(diary$count), hawkes, usual_analyses(diary), seconds)
}

# `rejects` is the power at a two-sided 5%, or with no effect the share of false findings.
summarise <- function(rows) {
  left <- rows$left[1]
  of_intervals <- function(estimate, lower, upper) {
    covers <- function(value) mean(lower <= value & value <= upper)
    c(mean(estimate), sd(estimate), covers(left), 1 - covers(1))
  }
  figures <- rbind(
    event_ratio = of_intervals(rows$ratio, rows$lower, rows$upper),
    negative_binomial = of_intervals(rows$nb, rows$nb_lower, rows$nb_upper),
    rank_test = c(NA, NA, NA, mean(rows$rank_p < 0.05))
  )
  colnames(figures) <- c("mean", "sd", "covers", "rejects")
  cat(sprintf("\nTrue ratio %s: %d trials, %d converged\n", left, nrow(rows), sum(rows$converged)))
  print(round(figures, 3), na.print = "")
}

arguments <- commandArgs(trailingOnly = TRUE)
named <- grepl("^[a-z]+=", arguments)
settings <- as.list(as.double(sub(".*=", "", arguments[named])))
names(settings) <- sub("=.*", "", arguments[named])
results <- arguments[!named][1]
trials <- as.integer(c(arguments[!named][-1], 100)[1])
if (is.na(results) || is.na(trials)) {
  stop("Usage: Rscript benchmarks/trials.R RESULTS.csv [TRIALS] [NAME=NUMBER ...]", call. = FALSE)
}

rows <- if (file.exists(results)) read.csv(results)
for (trial in seq_len(trials)) {
  for (left in setdiff(shares_left, rows$left[rows$trial == trial])) {
    row <- run_trial(left, trial, settings)
    first <- is.null(rows)
    write.table(row, results, append = !first, sep = ",", row.names = FALSE, col.names = first)
    rows <- rbind(rows, row)
    message(sprintf("Trial %d, true ratio %s: %.2f, in %s s", trial, left, row$ratio, row$seconds))
  }
}
invisible(lapply(split(rows, rows$left), summarise))
