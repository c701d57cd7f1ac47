# Writes wandering.csv: diaries whose rates have spells and bad days, and whose events cluster.
# Nobody in it is real. The branching ratio is 0.3, and the mean lag 1.5 days.
# Run it from this folder: Rscript wandering.R
set.seed(2)
days <- 270

one_diary <- function(patient, sex) {
  # The level is drawn again every 40 days on average, and every day has a multiplier of its own.
  spell <- cumsum(c(TRUE, runif(days - 1) < 1 / 40))
  level <- rgamma(max(spell), shape = 1.5, rate = 1.5)[spell]
  noise <- rgamma(days, shape = 3, rate = 3)
  rate <- 0.3 * 0.7^(sex == "M") * rgamma(1, shape = 2, rate = 2) * level * noise
  parents <- rep(seq_len(days), rpois(days, rate))
  parents <- parents - runif(length(parents))
  events <- parents
  while (length(parents) > 0) {
    children <- rep(parents, rpois(length(parents), 0.3))
    children <- children + rexp(length(children), 1 / 1.5)
    parents <- children[children <= days]
    events <- c(events, parents)
  }
  # Tracked and untracked runs alternate, with mean lengths of about 70 and 8 days.
  runs <- 1 + rgeom(2 * days, c(1 / 70, 1 / 8))
  tracked <- rep(rep(c(TRUE, FALSE), days), runs)[seq_len(days)]
  seizures <- tabulate(ceiling(events), days)
  data.frame(patient, sex, day = seq_len(days), seizures)[tracked, ]
}

diaries <- Map(one_diary, sprintf("P%02d", 1:36), rep(c("F", "M"), 18))
write.csv(do.call(rbind, diaries), "wandering.csv", row.names = FALSE, quote = FALSE)
