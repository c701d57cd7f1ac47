# Writes trial.csv: 12 weeks of daily counts in two arms. Nobody in it is real.
# The drug multiplies the background by 0.75, and lowers the branching ratio from 0.4 to 0.25.
# In the long run it so multiplies all events by 0.75 * (1 - 0.4) / (1 - 0.25) = 0.6.
# Run it from this folder: Rscript trial.R
set.seed(1)
days <- 84

one_diary <- function(patient, arm) {
  # `baseline` is the count of the four weeks before randomisation, which follows the rate loosely.
  baseline <- sample(4:20, 1)
  usual <- baseline / 28 * (1 - 0.4) * rgamma(1, shape = 10, rate = 10)
  spell <- cumsum(c(TRUE, runif(days - 1) < 1 / 30))
  level <- rgamma(max(spell), shape = 4, rate = 4)[spell]
  rate <- usual * 0.75^(arm == "drug") * level * rgamma(days, shape = 4, rate = 4)
  parents <- rep(seq_len(days), rpois(days, rate))
  parents <- parents - runif(length(parents))
  events <- parents
  while (length(parents) > 0) {
    children <- rep(parents, rpois(length(parents), if (arm == "drug") 0.25 else 0.4))
    children <- children + rexp(length(children), 1 / 1.5)
    parents <- children[children <= days]
    events <- c(events, parents)
  }
  # One week in ten is untracked.
  tracked <- rep(runif(days / 7) < 0.9, each = 7)
  seizures <- tabulate(ceiling(events), days)
  data.frame(patient, arm, baseline, day = seq_len(days), seizures)[tracked, ]
}

diaries <- Map(one_diary, sprintf("T%02d", 1:80), rep(c("control", "drug"), 40))
write.csv(do.call(rbind, diaries), "trial.csv", row.names = FALSE, quote = FALSE)
