test_that("a forecast is the command line's", {
  file <- withr::local_tempfile(fileext = ".fit")
  mh_save(fit, file)
  flags <- paste(
    "--horizon 6 --step 2 --cluster-events 2 --cluster-window 3 --subject P01,P02",
    "--set therapy=mono --level 0.8 --simulations 300 --seed 4 --format csv"
  )
  theirs <- read.csv(text = command_line("forecast", file, strsplit(flags, " ")[[1]])$output)
  ours <- quietly(predict(
    fit,
    horizon = 6, step = 2, cluster_events = 2, cluster_window = 3, subject = c("P01", "P02"),
    set = list(therapy = "mono"), level = 0.8, simulations = 300, seed = 4
  ))
  expect_equal(ours, theirs)
})

test_that("new subjects come as data frames", {
  rename <- function(table) transform(table[table$patient == "P03", ], patient = "new")
  table <- quietly(mh_forecast(fit, 7, rename(diary), rename(baseline), table = "totals"))
  expect_identical(table$subject, "new")
  expect_gt(table$time, 7)
  expect_input_error(mh_forecast(fit), "horizon must be given")
})

test_that("checks are named as the call names the fits", {
  table <- quietly(mh_ppc(fit, other = fit, table = "paths", replicates = 3, subject = "P02"))
  expect_identical(unique(table$fit), c("fit", "other"))
  expect_identical(unique(table$replicate), 1:3)
  expect_input_error(mh_ppc(fit, tabel = "qq"), "tabel must come from")
})

test_that("origins and sensitivity describe the fit", {
  expect_identical(quietly(mh_origins(fit, subjects = TRUE))$events, quietly(ranef(fit))$events)
  table <- quietly(mh_sensitivity(fit, c(3, 1)))
  decay <- table$mean[table$variable == "decay"]
  expect_identical(decay[1], quietly(coef(fit))[["decay"]])
  expect_false(decay[2] == decay[1])
})
