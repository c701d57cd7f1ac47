# Scores forecasts of held-out final weeks against a Poisson and a negative binomial model.
#
#   Rscript benchmarks/forecasts.R [trial-weekly.csv]
#
# Run from the top of the checkout. docs/forecast-scores.md describes the method.
held_out_weeks <- 4
simulations <- 4000
folder <- tempfile("forecasts-")
dir.create(folder)
scratch <- function(name) file.path(folder, name)

mixhawkes <- function(...) {
  status <- system2(Sys.getenv("MIXHAWKES", "bin/mixhawkes"), shQuote(c(...)), stdout = FALSE)
  stopifnot(status == 0)
}

# Each subject's diary ends at their last row up to `cut`. Weeks count from there: 0 is the last
# that is fitted, and 1 the first that is held out. Only wholly tracked weeks are given.
split_weeks <- function(diary, cut, bins_a_week) {
  fitted <- diary[diary$day <= cut, ]
  ends <- tapply(fitted$day, fitted$id, max)
  diary$week <- ceiling((diary$day - ends[as.character(diary$id)]) / bins_a_week)
  diary$bins <- 1
  weeks <- aggregate(cbind(count, bins) ~ id + week, diary, sum)
  list(fitted = fitted, weeks = weeks[weeks$bins == bins_a_week & weeks$week <= held_out_weeks, ])
}

# The log probability of each count, its 80% and 95% intervals, and the probability of each.
score <- function(count, mass, quantile, below) {
  interval <- function(level) {
    lower <- quantile((1 - level) / 2)
    upper <- quantile((1 + level) / 2)
    cbind(count >= lower & count <= upper, below(upper) - below(lower - 1))
  }
  scores <- data.frame(log(mass), interval(0.8), interval(0.95))
  stats::setNames(scores, c("log_score", "covered_80", "stated_80", "covered_95", "stated_95"))
}

score_hawkes <- function(model, fitted, test, bins_a_week) {
  writeLines(model, scratch("model.hawkes"))
  write.csv(fitted, scratch("fitted.csv"), row.names = FALSE)
  mixhawkes(
    "fit", scratch("model.hawkes"), scratch("fitted.csv"), "--chains", 2, "--draws", 400,
    "--seed", 1, "--out", scratch("fit")
  )
  mixhawkes(
    "forecast", scratch("fit"), "--horizon", held_out_weeks * bins_a_week, "--step", bins_a_week,
    "--table", "simulations", "--simulations", simulations, "--out", scratch("futures.csv")
  )
  futures <- read.csv(scratch("futures.csv"), colClasses = c("character", rep("numeric", 4)))
  drawn <- split(futures$events, paste(futures$subject, futures$ahead / bins_a_week))
  drawn <- drawn[paste(test$id, test$week)]
  hits <- mapply(function(x, count) sum(x == count), drawn, test$count)
  cat("Counts that no simulation reached, scored as half a hit:", sum(hits == 0), "\n")
  score(
    test$count, pmax(hits, 0.5) / simulations,
    function(p) vapply(drawn, stats::quantile, 0, p, type = 1),
    function(q) mapply(function(x, limit) mean(x <= limit), drawn, q)
  )
}

compare <- function(name, model, diary, cut, bins_a_week) {
  parts <- split_weeks(diary, cut, bins_a_week)
  past <- parts$weeks[parts$weeks$week <= 0, ]
  test <- parts$weeks[parts$weeks$week > 0, ]
  # Half an event is added, so that a subject with none has a rate.
  rate <- tapply(parts$fitted$count, parts$fitted$id, function(x) (sum(x) + 0.5) / length(x))
  weekly <- function(rows) bins_a_week * as.vector(rate[as.character(rows$id)])
  size <- as.numeric(MASS::theta.ml(past$count, weekly(past), limit = 100))
  mu <- weekly(test)
  cat("\n", name, ": ", nrow(test), " weeks of ", length(unique(test$id)), " subjects\n", sep = "")
  scores <- list(
    mixhawkes = score_hawkes(model, parts$fitted, test, bins_a_week),
    poisson = score(
      test$count, dpois(test$count, mu), function(p) qpois(p, mu), function(q) ppois(q, mu)
    ),
    negative_binomial = score(
      test$count, dnbinom(test$count, size, mu = mu),
      function(p) qnbinom(p, size, mu = mu), function(q) pnbinom(q, size, mu = mu)
    )
  )
  summarise <- function(one) {
    gap <- one$log_score - scores$mixhawkes$log_score
    by_subject <- tapply(gap - mean(gap), test$id, sum)
    c(colMeans(one), difference = mean(gap), se = sqrt(sum(by_subject^2)) / nrow(test))
  }
  print(round(t(sapply(scores, summarise)), 3), width = 120)
}

simulated <- function(name, at, seed) {
  model <- c(
    "background ~ weibull(1) + re(gamma)",
    "offspring ~ exponential(1) + re(gamma, max_ratio = 0.95)"
  )
  writeLines(model, scratch("truth.hawkes"))
  mixhawkes(
    "simulate", scratch("truth.hawkes"), "--at", at, "--n-subjects", 150, "--follow-up", 196,
    "--missing", 0.25, "--dropout", 0, "--seed", seed, "--out", scratch("diary.csv")
  )
  compare(name, model, read.csv(scratch("diary.csv")), 196 - 7 * held_out_weeks, 7)
}

shared <- "shape=0.9,var_background=1,var_offspring=0.2,background_Intercept=-1.8"
simulated("Short clusters", paste0(shared, ",decay=0.7,offspring_Intercept=-1"), 1)
simulated("Long clusters", paste0(shared, ",decay=0.15,offspring_Intercept=-2.3"), 2)

for (path in commandArgs(trailingOnly = TRUE)) {
  trial <- with(read.csv(path), data.frame(id = subject, day = week, count, trt))
  model <- c("background ~ weibull(trt) + re(gamma)", "offspring ~ exponential(1) + re(gamma)")
  compare(basename(path), model, trial, ave(trial$day, trial$id, FUN = max) - held_out_weeks, 1)
}
