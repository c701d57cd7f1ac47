fit <- mixhawkes(
  list(
    observed ~ counts(seizures, time = date, subject = patient),
    background ~ constant(1) + re(gamma),
    offspring ~ exponential(1)
  ),
  data = system.file("extdata", "diary.csv", package = "mixhawkes"),
  chains = 2, draws = 1000, seed = 1
)
