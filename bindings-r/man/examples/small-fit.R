# Too short to converge. For real work, leave out warmup and draws.
fit <- mixhawkes(
  list(
    observed ~ counts(seizures, time = date, subject = patient),
    background ~ constant(1) + re(gamma),
    offspring ~ exponential(1)
  ),
  data = system.file("extdata", "diary.csv", package = "mixhawkes"),
  chains = 2, warmup = 100, draws = 200, seed = 1
)
