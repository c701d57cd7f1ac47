test_that("the command line gives the same fit, and each opens the other's", {
  path <- withr::local_tempfile()
  printed <- command_line(
    "fit", model_file, example_file("diary.csv"), "--subjects", example_file("subjects.csv"),
    "--chains=2", "--warmup=10", "--draws=20", "--seed=7", "--out", path
  )$output
  expect_equal(head(capture.output(fit), length(printed)), printed)
  expect_same_draws(quietly(mh_load(path)))

  unlink(path)
  mh_save(fit, path)
  expect_equal(format(file.mode(path)), "600")
  table <- command_line("summary", path, "--format=csv", "--level=0.8", "--interval=eti")$output
  expect_equal(quietly(summary(fit, 0.8, "eti")), read.csv(text = table), tolerance = 1e-14)
})

test_that("messages name options as R spells them", {
  days <- data.frame(day = c("01/02/2024", "02/02/2024"), n = 1:2)
  model <- list(observed ~ counts(n, time = day), background ~ weibull(1))
  expect_input_error(mh_check(model, days), 'date_order = "dmy"')
  expect_match(fit$warnings, "mh_extend() extends", fixed = TRUE, all = FALSE)
})

test_that("a model is formulas, text or a path", {
  formulas <- list(
    observed ~ counts(seizures, time = date, subject = patient),
    background ~ weibull(sex + cut(age, c(25L, 40)) + therapy) + re(gamma),
    offspring ~ exponential(1) + re(gamma)
  )
  withr::local_options(OutDec = ",", scipen = -5)
  expect_same_draws(small_fit(formulas))
  expect_same_draws(small_fit(readLines(model_file)))
  withr::local_dir(dirname(model_file))
  expect_same_draws(small_fit("seizures.hawkes", "diary.csv"))
  expect_match(mh_check(background ~ weibull(log(`a b` + 0.5))), "`a b` + 0.5", fixed = TRUE)
})

test_that("priors go beside formulas or a file", {
  fixed <- small_fit(priors = c("decay ~ fixed(0.5)", "prior shape ~ fixed(2)"))
  expect_equal(quietly(coef(fixed))[c("shape", "decay")], c(shape = 2, decay = 0.5))
  expect_output(
    print(mh_check(background ~ weibull(1), priors = shape ~ gamma(3, 4))),
    "prior shape ~ gamma(3, 4)",
    fixed = TRUE
  )
})

test_that("set.seed() governs a fit with no seed, and a given seed leaves R's generator alone", {
  first <- withr::with_seed(1, small_fit(seed = NULL))
  expect_identical(as.array(withr::with_seed(1, small_fit(seed = NULL))), as.array(first))
  expect_identical(as.array(small_fit(seed = first$seed)), as.array(first))
  expect_false(withr::with_seed(2, small_fit(seed = NULL))$seed == first$seed)
  after <- withr::with_seed(1, list(small_fit(), runif(1)))[[2]]
  expect_identical(after, withr::with_seed(1, runif(1)))
})

test_that("faults are classed, with the command line's message", {
  path <- withr::local_tempfile(lines = "background ~ weibul(sex)")
  fault <- expect_input_error(mh_check(path), "weibull")
  expect_match(command_line("check", path)$errors, conditionMessage(fault), fixed = TRUE)
  expect_input_error(small_fit(draws = 2.5), "draws must be a whole number")
  expect_input_error(small_fit(seed = NA), "seed must be a whole number")
  expect_input_error(small_fit(data = 1:3), "data must be a data frame")
  expect_input_error(small_fit(diary), "model must be a formula")
  expect_input_error(small_fit(iter = 100), "no argument iter")
  expect_input_error(summary(fit, prob = 0.9), "no argument prob")
  expect_input_error(mh_load(model_file), "seizures.hawkes")
  expect_length(dir(tempdir(), "^mixhawkes-"), 0)
})

test_that("warnings and notes are classed, and a fit warns once in a session", {
  expect_false(fit$converged)
  expect_silent(summary(fit))
  told$fits <- NULL
  quietly(expect_warning(summary(fit), "converge", class = "mixhawkes_warning"))
  expect_silent(coef(fit))
  expect_silent(mh_plot(fit, "decay"))
  quietly(expect_message(
    mixhawkes(model_file, diary, baseline, 1, 5, 5, out = withr::local_tempfile(), resume = TRUE),
    "from the beginning",
    class = "mixhawkes_note"
  ))
})

test_that("reading options reach the reader", {
  messy <- transform(diary, date = as.Date(date))
  messy <- rbind(messy, transform(tail(messy, 1), date = date + 1, seizures = -99))
  path <- withr::local_tempfile()
  write.csv2(transform(messy, date = format(date, "%d/%m/%Y")), path, row.names = FALSE)
  expect_input_error(small_fit(data = path), "-99")
  expect_same_draws(small_fit(data = path, na = c(-9, -99), date_order = "dmy"))
  expect_input_error(small_fit(data = path, na = -99, date_order = "mdy"), "date")
  expect_same_draws(small_fit(data = messy, na = list(seizures = c(-9, -99))))
  expect_input_error(small_fit(data = messy, na = c(age = -99)), "-99")
})

test_that("extending and resuming give the unbroken draws", {
  path <- withr::local_tempfile()
  short <- small_fit(draws = 10, out = path)
  expect_same_draws(quietly(mh_extend(short, 20)))
  expect_same_draws(small_fit(out = path, resume = TRUE, seed = NULL))
  expect_input_error(small_fit(data = diary[-2, ], out = path, resume = TRUE), "changed")
})

test_that("update() changes only what it is given, and does not overwrite the saved fit", {
  path <- withr::local_tempfile()
  first <- quietly(mixhawkes(
    model_file, diary, baseline,
    chains = 2, warmup = 10, draws = 20, seed = 1, priors = "shape ~ gamma(3, 4)", out = path
  ))
  saved <- tools::md5sum(path)
  expect_identical(
    as.array(quietly(update(first, seed = 7))),
    as.array(small_fit(priors = "shape ~ gamma(3, 4)"))
  )
  plain <- quietly(update(first, offspring ~ none, priors = "shape ~ fixed(1)"))
  expect_equal(plain$parameters, fit$parameters[!grepl("decay|offspring", fit$parameters)])
  expect_equal(quietly(coef(update(plain, draws = 5)))[["shape"]], 1)
  expect_identical(tools::md5sum(path), saved)
})

test_that("only force puts a fit over a table", {
  path <- withr::local_tempfile(fileext = ".csv")
  write.csv(diary, path)
  expect_input_error(mh_save(fit, path), "force = TRUE")
  mh_save(fit, path, force = TRUE)
  expect_same_draws(quietly(mh_load(path)))
})

test_that("days are counted in a named zone", {
  clock <- rep_len(c("09:00", "20:00"), nrow(diary))
  diary$date <- as.POSIXct(paste(diary$date, clock), tz = "America/Denver")
  attr(diary$date, "tzone") <- "UTC"
  expect_same_draws(small_fit(data = diary, time_zone = "America/Denver"))
})
