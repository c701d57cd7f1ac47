# The survival package's data sets of repeated events, fitted as they come or as the error says.

# lintr does not see helper.R.
quietly <- quietly

published <- function(name, set = name) {
  testthat::skip_if_not_installed("survival")
  home <- new.env()
  utils::data(list = set, package = "survival", envir = home)
  home[[name]]
}

refusal <- function(observed, data) {
  model <- list(observed, background ~ constant(1))
  tryCatch(quietly(mh_check(model, data)), mixhawkes_input_error = conditionMessage)
}

# Runs the line of R that the error gives.
prepared <- function(observed, data) {
  line <- "(?s)^.*first run:?\\s+(.*?)(\\. If .*)?$"
  eval(str2lang(sub(line, "\\1", refusal(observed, data), perl = TRUE)))
  data
}

advised <- function(observed, data) {
  sub("(?s)^.*write:\\s*", "", refusal(observed, data), perl = TRUE)
}

poisson_fit <- function(observed, terms, data, events) {
  model <- list(observed, paste0("background ~ weibull(", terms, ") + re(gamma)"), offspring ~ none)
  testthat::expect_match(quietly(mh_check(model, data)), paste("Events +", events, ""))
  quietly(mixhawkes(model, data, chains = 2, warmup = 200, draws = 500, seed = 1))
}

# The baselines differ, so the estimates agree only to a share of their standard error. The error
# of sampling is under a tenth of it, so chance alone would hardly ever reach this limit.
expect_like_coxph <- function(fit, formula, data) {
  environment(formula) <- asNamespace("survival")
  cox <- survival::coxph(formula, data)
  theirs <- stats::coef(cox)
  ours <- quietly(coef(fit))[paste0("background_", names(theirs))]
  testthat::expect_lt(max(abs(ours - theirs) / sqrt(diag(stats::vcov(cox)))), 0.5)
}

test_that("cgd is fitted as it comes", {
  data <- published("cgd")
  observed <- observed ~ intervals(status, start = tstart, stop = tstop, subject = id)
  expect_like_coxph(
    poisson_fit(observed, "treat", data, sum(data$status)),
    Surv(tstart, tstop, status) ~ treat + frailty(id), data
  )
})

test_that("bladder1 needs its deaths recoded", {
  raw <- published("bladder1", "cancer")
  observed <- observed ~ intervals(status, start = start, stop = stop, subject = id)
  expect_like_coxph(
    poisson_fit(observed, "treatment + number", prepared(observed, raw), sum(raw$status == 1)),
    Surv(start, stop, status == 1) ~ treatment + number + frailty(id), raw[raw$stop > 0, ]
  )
})

test_that("rats2 has copied rows, early starts, and tumours that were found on one day", {
  observed <- observed ~ intervals(status, start = time1, stop = time2, subject = id, origin = 60)
  data <- prepared(observed, published("rats2", "cancer"))
  # coxph takes no interval without length, so tied tumours are spread over their day.
  tied <- data
  later <- stats::ave(data$obs, data$id, data$time2, FUN = function(obs) rev(seq_along(obs)) - 1)
  tied$time2 <- data$time2 - later / 10
  tied$time1 <- ifelse(data$time1 == data$time2, tied$time2 - 0.1, data$time1)
  expect_like_coxph(
    poisson_fit(advised(observed, data), "trt", data, 210),
    Surv(time1, time2, status) ~ trt + frailty(id), tied
  )
})

test_that("rhDNase has infections from before entry", {
  data <- published("rhDNase")
  observed <- "observed ~ times(ivstart, origin = entry.dt, end = end.dt, subject = id"
  expect_match(refusal(paste0(observed, ")"), data), "where = ivstart > 0", fixed = TRUE)
  events <- data[which(data$ivstart > 0), ]
  first <- data[!duplicated(data$id), c("id", "trt", "fev", "entry.dt", "end.dt")]
  first$days <- as.numeric(first$end.dt - first$entry.dt)
  rows <- survival::tmerge(first, first, id = id, tstop = days)
  rows <- survival::tmerge(rows, events, id = id, infection = event(ivstart))
  expect_like_coxph(
    poisson_fit(paste0(observed, ", where = ivstart > 0)"), "trt + fev", data, nrow(events)),
    Surv(tstart, tstop, infection) ~ trt + fev + frailty(id), rows
  )
})

test_that("valveSeat is fitted by the model that is proposed for it", {
  data <- published("valveSeat", "reliability")
  proposal <- quietly(mh_check(data))
  expect_identical(quietly(mh_check(data = data)), proposal)
  observed <- grep("^observed", strsplit(proposal, "\n")[[1]], value = TRUE)
  expect_s3_class(poisson_fit(observed, "1", data, sum(data$status)), "mixhawkes")
})
