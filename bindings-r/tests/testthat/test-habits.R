# Four subjects with numbers for ids, and an untracked day each.
arms <- data.frame(id = c(7, 20, 1e5, 3), arm = factor(c("b", "a", "b", "a"), c("b", "a")), x = 1:4)
days <- data.frame(id = rep(arms$id, each = 30), day = 1:30)
days$count <- rep_len(c(0, 2, 0, 0, 1, 0, 3), 120)
days$count[days$day == 9] <- NA
tiny <- function(..., data = days) small_fit(list(...), data, arms)
both <- tiny(background ~ constant(arm) + re(gamma), offspring ~ exponential(arm))
poisson <- tiny(background ~ constant(arm + offset(log(x))), offspring ~ none)
expect_unused <- function(code, name) {
  testthat::expect_warning(code, paste("Not used:", name), class = "mixhawkes_warning")
}

test_that("an argument is honoured, or a warning says that it was not", {
  expect_equal(tidy(both, conf.method = "quantile")$conf.low, summary(both, 0.95, "eti")$lower)
  expect_equal(tidy(both, effects = "ran_pars")$term, "var_background")
  expect_equal(tidy(both, effects = "fixed")$term, tail(both$parameters, 4))
  expect_equal(coef(both, robust = TRUE)[["decay"]], median(as.matrix(both, variable = "decay")))
  expect_equal(dimnames(as.array(both, pars = "arm", regex = TRUE))$variable[1], "background_arma")
  expect_input_error(as.matrix(both, variable = "delay"), "no variable delay")
  expect_unused(tidy(both, effects = "ran_vals"), "effects")
  expect_unused(tidy(both, quick = TRUE), "quick")
  expect_unused(coef(both, summary = FALSE), "summary")
  expect_unused(glance(both, looic = TRUE), "looic")
  expect_unused(as.matrix(both, subjects = TRUE), "subjects")
  expect_unused(capture.output(print(both, digits = 2)), "digits")
  expect_unused(suppressMessages(mh_check(background ~ constant(1), days, sheet = 2)), "sheet")
  expect_silent(data.frame(both))
  skip_if_not_installed("posterior")
  expect_equal(posterior::variables(posterior::as_draws(both, variable = "decay")), "decay")
  expect_equal(posterior::variables(posterior::as_draws_df(both, variable = "decay")), "decay")
  skip_if_not_installed("loo")
  suppressWarnings(expect_unused(loo::loo(poisson, both), "an unnamed argument"))
  suppressWarnings(expect_unused(loo::waic(poisson, both), "an unnamed argument"))
})

test_that("the spellings of Python and the command line are taken", {
  expect_identical(summary(both, subjects = TRUE), ranef(both))
  expect_identical(mh_simulate(both, replicates = 2, seed = 1), simulate(both, 2, seed = 1))
  expect_named(mh_loglik(poisson), c("chain", "draw", "subject", "loglik"))
  expect_equal(quietly(mh_compare(list(one = poisson)))$fit, "one")
  expect_identical(
    quietly(mh_effects(both, from_ = 5, simulations = 2)),
    quietly(mh_effects(both, from = 5, simulations = 2))
  )
  new <- data.frame(id = 1, day = 1:3, count = 1, arm = "a")
  expect_identical(
    quietly(predict(both, 1, data = new, simulations = 20)),
    quietly(predict(both, 1, newdata = new, simulations = 20))
  )
  expect_input_error(predict(both, 1, data = new, newdata = new), "the same argument")
  expect_input_error(mh_simulate(both, n_subjects = 3), "Leave out n_subjects")
})

test_that("update() takes a dot, and uses the stored data", {
  path <- withr::local_tempfile()
  mh_save(both, out = path)
  opened <- quietly(mh_load(file = path))
  plain <- as.array(tiny(background ~ constant(1) + re(gamma), offspring ~ exponential(1)))
  expect_identical(as.array(quietly(update(both, . ~ . - arm))), plain)
  expect_identical(as.array(quietly(update(both, formula. = ~ . - arm))), plain)
  again <- quietly(update(opened, ~ . - arm, chains = 2, warmup = 10, draws = 20, seed = 7))
  expect_identical(as.array(again), plain)
  expect_identical(as.array(quietly(update(update(both)))), as.array(both))
  expect_input_error(update(opened, . ~ . + x), "'x' is not one, so .* needs the argument data")
  direct <- quietly(mixhawkes(background ~ constant(arm), days, arms, 1, 5, 5))
  expect_true("background_x" %in% quietly(update(update(direct), . ~ . + x))$parameters)
})

test_that("stored data of a wide sheet or with a condition give the same fit again", {
  wide <- data.frame(id = arms$id, matrix(days$count, 4, byrow = TRUE))
  some <- observed ~ counts(count, time = day, subject = id, where = x > 1)
  for (first in list(
    tiny(observed ~ counts(X1:X30, subject = id), background ~ constant(arm), data = wide),
    tiny(some, background ~ constant(x)),
    tiny(some, background ~ constant(1))
  )) {
    expect_identical(as.array(quietly(update(first))), as.array(first))
  }
})

test_that("results join a table whose ids are numbers", {
  joined <- mh_merge(ranef(both), arms, by = "id")
  expect_identical(joined$id, as.double(ranef(both)$subject))
  expect_identical(joined$x, match(joined$id, arms$id))
  expect_input_error(mh_merge(ranef(both), arms[-3, ], "id"), "no row for subject 100000")
  expect_input_error(mh_merge(ranef(both), days, "id"), "repeats 7")
})

test_that("the generics of stats describe the fit", {
  expect_identical(nobs(both), 116L)
  expect_equal(vcov(both), cov(as.matrix(both)[, both$parameters]))
  frame <- model.frame(both)
  expect_equal(frame$arm, arms$arm[match(as.double(as.character(frame$id)), arms$id)])
  expect_equal(sum(frame$count, na.rm = TRUE), sum(days$count, na.rm = TRUE))
  expect_equal(residuals(both), quietly(mh_ppc(both, table = "residuals"))[-1])

  means <- mh_merge(fitted(poisson), arms, "id")
  draws <- as.matrix(poisson)
  middle <- function(arm) quantile(exp(draws[, 1] + arm * draws[, 2]), 0.5, type = 1, names = FALSE)
  expect_equal(means$fitted, means$x * ifelse(means$arm == "a", middle(1), middle(0)))
  expect_equal(residuals(poisson, "response")$residual, means$observed - means$fitted)
})

test_that("expected counts are the mean of replicated ones, with wandering and unreported events", {
  skip_if_not_installed("rstantools")
  wandering <- tiny(
    observed ~ counts(count, time = day, subject = id, reported = 0.5),
    background ~ weibull(arm) + re(gamma) + spells() + noise(),
    offspring ~ exponential(1) + re(gamma, max_ratio = 0.6)
  )
  expected <- rstantools::posterior_epred(wandering, ndraws = 4000)
  errors <- rowSums(rstantools::posterior_predict(wandering, ndraws = 4000) - expected)
  # Four standard errors: a false alarm once in 16,000. A mean that is 5% out would be seen.
  margin <- 4 * sd(errors) / sqrt(4000)
  expect_lt(abs(mean(errors)), margin)
  expect_lt(margin, 0.05 * mean(rowSums(expected)))
  expect_equal(dim(expected), c(4000, 116))
  expect_equal(nrow(mh_prior_check(wandering, table = "replicates", replicates = 20)), 20)
})

test_that("the priors are listed, and checked alone", {
  skip_if_not_installed("rstantools")
  priors <- rstantools::prior_summary(small_fit(priors = "decay ~ gamma(2, 1)", draws = 2))
  expect_equal(priors$variable, fit$parameters)
  expect_equal(priors[priors$stated, "target"], "decay")
  checks <- mh_prior_check(
    list(background ~ constant(1), offspring ~ none), days,
    priors = "exp(coef(background)) ~ fixed(0.02)", replicates = 500, table = "replicates"
  )
  # 2,000 subjects, each free of events with probability 0.56: four standard errors are 0.045.
  expect_lt(abs(mean(checks$event_free_share) - exp(-0.02 * 29)), 0.045)
})

test_that("pp_check() gives bayesplot's pictures", {
  skip_if_not_installed("bayesplot")
  expect_s3_class(bayesplot::pp_check(both, "bars", ndraws = 10), "ggplot")
  drawn <- bayesplot::pp_check(both, "stat_grouped", group = "arm", stat = "sum", ndraws = 10)
  expect_setequal(as.character(drawn$data$group), c("a", "b"))
  expect_s3_class(quietly(bayesplot::pp_check(both, ndraws = 10)), "mixhawkes_picture")
})

test_that("emmeans gives each part's linear predictor", {
  skip_if_not_installed("emmeans")
  skip_if_not_installed("coda")
  draws <- as.data.frame(both)
  for (part in c("background", "offspring")) {
    ratio <- summary(pairs(emmeans::emmeans(both, ~arm, part = part), reverse = TRUE))
    expect_equal(ratio$estimate, median(draws[[paste0(part, "_arma")]]))
  }
  rates <- summary(emmeans::emmeans(poisson, ~arm, at = list(x = 3)))
  expect_equal(rates$emmean[rates$arm == "b"], median(as.matrix(poisson)[, 1]) + log(3))
  doses <- tiny(background ~ constant(factor(x)), offspring ~ none)
  means <- summary(emmeans::emmeans(doses, ~x))
  expect_equal(means$emmean[3], median(rowSums(as.matrix(doses)[, c(1, 3)])))
})

test_that("random intercepts have a prior and a covariance, and can be taken away", {
  sites <- tiny(background ~ constant(arm + (1 | x)), offspring ~ none)
  expect_equal(vcov(sites), cov(as.matrix(sites)[, sites$parameters]))
  expect_equal(mh_prior_check(sites, replicates = 20)$variable[-(1:3)], sites$parameters)
  expect_equal(quietly(update(sites, . ~ . - (1 | x)))$parameters, poisson$parameters)
  skip_if_not_installed("rstantools")
  expect_equal(rstantools::prior_summary(sites)$variable, sites$parameters)
  skip_if_not_installed("emmeans")
  skip_if_not_installed("coda")
  expect_equal(summary(emmeans::emmeans(sites, ~arm))$emmean[1], median(as.matrix(sites)[, 1]))
})
