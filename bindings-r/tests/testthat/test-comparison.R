poisson <- function(background) {
  list(observed ~ counts(seizures, time = date, subject = patient), background, offspring ~ none)
}
mixed <- small_fit(poisson(background ~ constant(sex) + re(gamma)), draws = 300)

test_that("mh_loglik() without excitation is negative binomial", {
  table <- quietly(mh_loglik(
    list(background ~ constant(1) + re(gamma), offspring ~ none),
    data.frame(id = "a", day = 1:3, count = c(2, NA, 5)),
    at = c(background_Intercept = log(3), var_background = 0.5)
  ))
  expected <- dnbinom(7, size = 2, mu = 6, log = TRUE) + dbinom(2, 7, 0.5, log = TRUE)
  expect_equal(table$loglik, expected)
})

test_that("mh_compare() agrees with loo on the same matrices", {
  skip_if_not_installed("loo")
  pooled <- small_fit(poisson(background ~ constant(sex)), draws = 300)
  ours <- quietly(mh_compare(pooled, mixed))
  loos <- suppressWarnings(list(mixed = loo::loo(mixed), pooled = loo::loo(pooled)))
  theirs <- loo::loo_compare(loos)
  expect_equal(ours$fit, rownames(theirs))
  for (column in c("elpd_loo", "se_elpd_loo", "elpd_diff", "se_diff", "p_loo", "looic")) {
    expect_equal(ours[[column]], unname(theirs[, column]), label = column)
  }
  expect_equal(ours$waic[1], suppressWarnings(loo::waic(mixed))$estimates["waic", "Estimate"])
  by_subject <- quietly(mh_compare(pooled, subjects = TRUE))
  expect_equal(by_subject$pareto_k, unname(loo::pareto_k_values(loos$pooled)))
})

test_that("log_lik() is the likelihood at each draw", {
  skip_if_not_installed("rstantools")
  values <- rstantools::log_lik(mixed)
  at <- as.matrix(mixed)[305, mixed$parameters]
  direct <- quietly(mh_loglik(mixed$given_model, diary, baseline, at = at))
  expect_equal(values[305, ], setNames(direct$loglik, direct$subject))
})
