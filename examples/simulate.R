# Writes diary.csv and subjects.csv. Nobody in them is real.
# Run it from this folder: Rscript simulate.R
set.seed(2)
n <- 60
subjects <- data.frame(
  patient = sprintf("P%02d", seq_len(n)),
  sex = sample(c("F", "M"), n, replace = TRUE),
  age = sample(14:64, n, replace = TRUE),
  therapy = sample(c("mono", "poly"), n, replace = TRUE, prob = c(0.6, 0.4))
)
shape <- 0.85
decay <- 0.6
ratio <- with(
  subjects,
  0.7^(sex == "M") * c(1, 1.5, 2)[cut(age, c(0, 25, 40, Inf))] * 2.5^(therapy == "poly")
)
background <- 0.1 * ratio * rgamma(n, shape = 1.25, rate = 1.25)
jump <- 0.27 * rgamma(n, shape = 10, rate = 10)

one_diary <- function(i) {
  days <- sample(120:240, 1)
  parents <- days * runif(rpois(1, background[i] * days^shape))^(1 / shape)
  events <- parents
  while (length(parents) > 0) {
    children <- rep(parents, rpois(length(parents), jump[i] / decay))
    children <- children + rexp(length(children), decay)
    parents <- children[children <= days]
    events <- c(events, parents)
  }
  # Tracked and untracked runs alternate, with mean lengths of about 40 and 10 days.
  tracked <- rep(rep(c(TRUE, FALSE), days), 1 + rgeom(2 * days, c(1 / 40, 1 / 10)))[seq_len(days)]
  start <- as.Date("2023-01-01") + sample(0:180, 1)
  data.frame(
    patient = subjects$patient[i],
    date = start + seq_len(days) - 1,
    seizures = tabulate(ceiling(events), days)
  )[tracked, ]
}

diary <- do.call(rbind, lapply(seq_len(n), one_diary))
write.csv(diary, "diary.csv", row.names = FALSE, quote = FALSE)
write.csv(subjects, "subjects.csv", row.names = FALSE, quote = FALSE)
