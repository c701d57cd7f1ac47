# Makes treatment.csv: a drug halves the background rate, from a different day in each patient.
# Run from this folder.
set.seed(2)
days <- 120
decay <- 0.7
branching_ratio <- 0.4

one_patient <- function(id) {
  drug <- as.integer(seq_len(days) >= sample(30:90, 1))
  rate <- 0.4 * rgamma(1, 3, 3) * 0.5^drug
  parents <- rep(seq_len(days), rpois(days, rate))
  parents <- parents - runif(length(parents))
  times <- parents
  while (length(parents) > 0) {
    parents <- rep(parents, rpois(length(parents), branching_ratio))
    parents <- parents + rexp(length(parents), decay)
    times <- c(times, parents)
  }
  # Whole runs of five days go untracked, but the day on which the drug starts is on record.
  tracked <- rep(runif(days / 5) < 0.75, each = 5)
  count <- ifelse(tracked, tabulate(ceiling(times), days), NA)
  data.frame(id, day = seq_len(days), count, drug)[tracked | c(TRUE, diff(drug) == 1), ]
}

diary <- do.call(rbind, lapply(1:50, one_patient))
write.csv(diary, "treatment.csv", quote = FALSE, na = "", row.names = FALSE)
write.csv(diary[diary$id == 1, ], "treatment-one.csv", quote = FALSE, na = "", row.names = FALSE)
