test_that("effects are the command line's", {
  file <- withr::local_tempfile(fileext = ".fit")
  mh_save(fit, file)
  flags <- "--set therapy=mono --against therapy=poly --baseline 10 --to 30 --simulations 20"
  flags <- strsplit(paste(flags, "--format csv"), " ")[[1]]
  ours <- quietly(mh_effects(
    fit, list(therapy = "mono"), list(therapy = "poly"),
    baseline = 10, to = 30, simulations = 20
  ))
  expect_equal(ours, read.csv(text = command_line("effects", file, flags)$output))
})

test_that("a backtest scores three forecasts", {
  model <- list(
    observed ~ counts(seizures, time = date, subject = patient), background ~ constant(1)
  )
  scores <- quietly(mh_backtest(
    model, head(diary, 600), 100,
    chains = 1, warmup = 10, draws = 20, simulations = 100, seed = 1
  ))
  expect_identical(unique(scores$forecast), c("model", "mean_so_far", "moving_average"))
})
