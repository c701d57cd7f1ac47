test_that("plot() puts the picture on the device, in its own colours", {
  skip_if_not_installed("png")
  skip_if_not(capabilities("png"))
  path <- withr::local_tempfile(fileext = ".png")
  picture <- quietly(mh_plot(fit, "decay"))
  drawn <- png::readPNG(picture$png)

  withr::with_png(path, quietly(plot(fit, "decay")), width = ncol(drawn), height = nrow(drawn))

  expect_lt(max(abs(png::readPNG(path)[, , 1:3] - drawn)), 0.02)
})

test_that("a picture is written to a file, and gives its numbers", {
  path <- withr::local_tempfile(fileext = ".svg")

  picture <- quietly(plot(fit, variable = "decay", file = path))

  expect_equal(picture$data$decay, as.data.frame(fit)$decay)
  expect_match(readLines(path, 1), "^<svg")
  expect_error(quietly(plot(fit, "decay", subject = 1)), "no option 'subject'")
})

test_that("pp_check() draws the checks", {
  skip_if_not_installed("bayesplot")

  picture <- quietly(bayesplot::pp_check(fit, "groups", replicates = 20))

  expect_equal(range(picture$data$replicate), c(1, 20))
})

test_that("data are drawn without a fit", {
  diary <- data.frame(id = "Ann", day = c(1, 2, 5), count = c(0, 3, 0))

  rows <- quietly(mh_plot_data(background ~ constant(1), diary))$data

  expect_equal(unlist(rows[rows$kind == "untracked", c("start", "stop")]), c(start = 2, stop = 4))
})

test_that("a report names its fits as the call does", {
  path <- withr::local_tempfile(fileext = ".html")

  quietly(mh_report(M1 = fit, file = path, without = "checks"))

  expect_true(any(grepl("<h1>Event analysis: M1</h1>", readLines(path), fixed = TRUE)))
})
