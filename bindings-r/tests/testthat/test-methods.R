draws <- as.data.frame(fit)

test_that("estimates are those of the draws", {
  expect_equal(quietly(coef(fit)), colMeans(draws[fit$parameters]))
  expect_false("mean_lag" %in% fit$parameters)
  expect_equal(
    unname(quietly(confint(fit, "mean_lag", level = 0.5, interval = "eti"))[1, ]),
    unname(quantile(draws$mean_lag, c(0.25, 0.75)))
  )
  expect_equal(rownames(quietly(confint(fit))), fit$parameters)
  expect_input_error(quietly(confint(fit, "delay")), "no variable delay")
  expect_true(any(abs(quietly(mh_ratios(fit))$mean - mean(exp(draws$background_sexM))) < 1e-12))
  expect_equal(sum(quietly(mh_variation(fit))$mean), 2)

  by_subject <- as.data.frame(fit, subjects = TRUE)
  rates <- tapply(by_subject$background_rate, by_subject$subject, mean)
  subjects <- quietly(ranef(fit))
  expect_equal(subjects$background_rate, as.vector(rates[subjects$subject]))
})

test_that("tidy() and glance() have broom's shape", {
  tidied <- quietly(tidy(fit, conf.level = 0.5))
  expect_equal(tidied$std.error, unname(vapply(draws[tidied$term], sd, 0)))
  expect_equal(tidied$conf.high, quietly(summary(fit, level = 0.5))$upper)
  expect_input_error(tidy(fit, exponentiate = TRUE), "mh_ratios")
  expect_equal(
    glance(fit)[c("subjects", "events", "tracked_time", "chains", "draws", "converged")],
    data.frame(
      subjects = nrow(baseline), events = sum(diary$seizures), tracked_time = nrow(diary),
      chains = 2, draws = 20, converged = FALSE
    )
  )
})

test_that("posterior takes a fit as it is", {
  skip_if_not_installed("posterior")
  expect_equal(as.array(fit)[, 2, "decay"], draws$decay[draws$chain == 2])
  frame <- posterior::as_draws_df(fit)
  expect_equal(frame$.chain, draws$chain)
  expect_equal(frame$decay, draws$decay)
  for (form in c("array", "matrix", "list", "rvars")) {
    converted <- getExportedValue("posterior", paste0("as_draws_", form))(fit)
    expect_equal(posterior::nchains(converted), 2)
    expect_equal(posterior::extract_variable(converted, "decay"), draws$decay)
  }
  theirs <- posterior::summarise_draws(fit, "rhat")
  expect_equal(as.numeric(theirs$rhat)[1:5], quietly(summary(fit))$rhat[1:5])
})

test_that("bayesplot takes a fit as it is", {
  skip_if_not_installed("bayesplot")
  expect_equal(bayesplot::mcmc_trace(fit, pars = "decay")$data$value, draws$decay)
  expect_equal(bayesplot::mcmc_intervals_data(fit, pars = "decay")$m, median(draws$decay))
  expect_equal(unname(bayesplot::rhat(fit)), quietly(summary(fit))$rhat)
})
