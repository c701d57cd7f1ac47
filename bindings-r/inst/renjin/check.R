# Checks the Renjin script on the example diary. Run it in this folder.
source("mixhawkes.R")

diary <- read.csv("../extdata/diary.csv", stringsAsFactors = FALSE)
diary$date <- as.Date(diary$date)
baseline <- read.csv("../extdata/subjects.csv", stringsAsFactors = TRUE)
model <- readLines("../extdata/seizures.hawkes")

fit <- suppressWarnings(mixhawkes(
  model, diary, baseline,
  chains = 2, warmup = 10, draws = 20, seed = 7
))
stopifnot(
  nrow(fit$draws) == 40,
  identical(names(fit$draws), c("chain", "draw", fit$summary$variable)),
  abs(mean(fit$draws$decay) - fit$summary$mean[fit$summary$variable == "decay"]) < 1e-10
)
cat("mixhawkes works here.\n")
