# Too short to converge. For real work, leave out warmup and draws.
diary <- read.csv(system.file("extdata", "diary.csv", package = "mixhawkes"), nrows = 1200)
fit <- mixhawkes(
  list(
    observed ~ counts(seizures, time = date, subject = patient),
    background ~ constant(1) + re(gamma),
    offspring ~ exponential(1)
  ),
  data = diary, chains = 2, warmup = 100, draws = 200, seed = 1
)
