study <- "
replicates ~ 12
scenarios ~ grid(size = c(5, 20))
background ~ constant(x)
offspring ~ none
truth ~ values(background_Intercept = -1, background_x = 0.4)
subjects ~ size
covariates ~ independent(x = normal(0, 1))
follow_up ~ 10
interval ~ eti(0.6)
sampling ~ tuned(chains = 1, warmup = 10, draws = 50)
"

test_that("a study's summary is what R makes of its fits", {
  expect_warning(result <- mh_study(study), "24 of 24 fits did not converge")
  expect_identical(nrow(result$summary), 4L)
  for (k in 1:4) {
    row <- result$summary[k, ]
    fits <- result$fits[result$fits$size == row$size & result$fits$variable == row$variable, ]
    covered <- mean(fits$lower <= fits$true & fits$true <= fits$upper)
    expect_equal(row$bias, mean(fits$mean) - row$true)
    expect_equal(c(row$sd, row$mcse_mean), sd(fits$mean) / c(1, sqrt(12)))
    expect_equal(c(row$lower, row$upper), unname(quantile(fits$mean, c(0.025, 0.975))))
    expect_equal(row$posterior_sd, mean(fits$sd))
    expect_equal(c(row$coverage, row$mcse_coverage), c(covered, sqrt(covered * (1 - covered) / 12)))
    expect_equal(row$power, mean(fits$lower > 0 | fits$upper < 0))
  }
  expect_output(print(result), "background_x")
})

test_that("a fault in a study names its place", {
  expect_error(mh_study(sub("follow_up", "followup", study)), "study:9:1")
})
