test_that("a simulated cohort is the command line's", {
  model <- withr::local_tempfile(lines = "background ~ constant(1)")
  theirs <- command_line(
    "simulate", model, "--at=background_Intercept=-1,offspring_Intercept=-2,decay=0.75",
    "--n-subjects=5", "--follow-up=50", "--missing=0.25", "--dropout=0.01", "--seed=3"
  )$output
  ours <- quietly(mh_simulate(
    model,
    at = c(background_Intercept = -1, offspring_Intercept = -2, decay = 0.75),
    n_subjects = 5, follow_up = 50, missing = 0.25, dropout = 0.01, seed = 3
  ))
  expect_equal(type.convert(ours, as.is = TRUE), read.csv(text = theirs))
})

test_that("a diary simulated on given data keeps its days and its factors", {
  subjects <- transform(baseline, sex = factor(sex, c("M", "F")))
  at <- quietly(coef(small_fit(subjects = subjects)))
  at[c("var_offspring", "offspring_Intercept")] <- c(0, -3)
  copy <- quietly(mh_simulate(model_file, diary, subjects, at = at, seed = 1))
  expect_setequal(paste(copy$patient, copy$date), paste(diary$patient, diary$date))
  expect_s3_class(copy$date, "Date")
  expect_identical(small_fit(data = copy, subjects = NULL)$parameters, names(at))
})

test_that("simulate() draws replicates of a fit, under set.seed()", {
  bounded <- small_fit(priors = "precision(offspring) ~ fixed(100)")
  replicates <- withr::with_seed(1, simulate(bounded, nsim = 2))
  expect_equal(as.vector(table(replicates$replicate)), rep(nrow(diary), 2))
  expect_identical(withr::with_seed(1, simulate(bounded, nsim = 2)), replicates)
  expect_identical(simulate(bounded, 2, seed = attr(replicates, "seed")), replicates)
  expect_false(identical(simulate(bounded, 2, seed = 5)$seizures, replicates$seizures))
})
