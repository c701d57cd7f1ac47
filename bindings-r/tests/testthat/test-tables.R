# The table as Java understood it.
echo <- function(frame) run_command("echo", tables = list(data = frame))$tables$echo

kinds <- data.frame(
  number = c(0.1, NA, -1e300),
  flag = c(TRUE, NA, FALSE),
  dose = factor(c("low", NA, "high"), c("low", "high")),
  text = c("M\u00fcller", NA, "\u53d1\u4f5c"),
  day = as.Date(c("1969-12-31", NA, "2024-02-29"))
)

test_that("columns keep their meaning", {
  expect_identical(echo(kinds), kinds)
  expect_identical(echo(tibble::as_tibble(kinds)), kinds)
  expect_identical(echo(data.frame(x = c(1L, NA, 3L), y = c(NaN, 1, 2)))$x, c(1, NA, 3))
  expect_identical(echo(data.frame(x = addNA(kinds$dose)))$x, kinds$dose)
  expect_identical(echo(data.frame(x = iconv(kinds$text[1], "UTF-8", "latin1")))$x, kinds$text[1])
  expect_identical(echo(data.frame(x = bit64::as.integer64(c(5, NA))))$x, c(5, NA))
  times <- as.POSIXct(c("2024-03-31 00:30:00.25", NA), tz = "Asia/Tokyo")
  expect_identical(as.numeric(echo(data.frame(times))$times), as.numeric(times))
})

test_that("a data frame gives the draws of its file", {
  expect_same_draws(small_fit())
  reversed <- diary[rev(seq_len(nrow(diary))), ]
  expect_same_draws(small_fit(data = transform(reversed, date = as.Date(date))))
})

test_that("days follow the column's own clock, or the session's", {
  # In UTC, half past midnight in London falls on the day before, but only in summer.
  clock <- paste(diary$date, "00:30")
  london <- as.POSIXct(clock, tz = "Europe/London")
  expect_length(unique(format(london, "%z")), 2)
  expect_same_draws(small_fit(data = transform(diary, date = london)))
  withr::local_timezone("Europe/London")
  expect_same_draws(small_fit(data = transform(diary, date = as.POSIXct(clock))))
})

test_that("a zone that is an offset has R's sign", {
  # With the wrong sign, half past midnight falls on the day before, and 23:30 on the day after.
  for (zone in c("GMT-2", "UTC+5:30", "Etc/GMT-2", "XYZ-3")) {
    frame <- data.frame(id = "a", count = 1:2)
    frame$day <- as.POSIXct(c("2024-01-01 00:30", "2024-01-02 23:30"), tz = zone)
    model <- list(observed ~ counts(count, time = day, subject = id), background ~ constant(1))
    dates <- transform(frame, day = as.Date(c("2024-01-01", "2024-01-02")))
    days <- function(data) quietly(mh_plot_data(model, data))$data
    expect_identical(days(frame), days(dates))
  }
})

test_that("a factor's first level is the reference", {
  names <- small_fit(subjects = transform(baseline, sex = factor(sex, c("M", "F"))))$parameters
  expect_true("background_sexF" %in% names)
})

test_that("labelled columns keep their meaning", {
  back <- echo(tibble::tibble(
    sex = haven::labelled(c(2, 1, NA), c(female = 2, male = 1)),
    count = haven::labelled_spss(c(3, -99, 950), c(lost = -99), -99, na_range = c(900, 999)),
    age = haven::labelled(c(30, haven::tagged_na("a"), 50), c(refused = haven::tagged_na("a")))
  ))
  expect_identical(back$sex, factor(c("female", "male", NA), c("male", "female")))
  expect_identical(back$count, c(3, NA, NA))
  expect_identical(back$age, c(30, NA, 50))
  expect_message(
    echo(tibble::tibble(age = haven::labelled(c(30, 999), c(unknown = 999)))), "999 = unknown"
  )
})

test_that("an odd column is a fault only when used", {
  odd <- baseline
  odd$tags <- as.list(baseline$age)
  odd$pair <- cbind(baseline$age, baseline$age)
  odd$nested <- baseline
  expect_same_draws(small_fit(subjects = odd))
  odd$sex <- odd$tags
  expect_input_error(small_fit(subjects = odd), "sex")
  expect_input_error(small_fit(data = diary[0, ]), "data has no")
})

test_that("numeric columns cross at the same address, both ways", {
  address <- function(frame) unname(vapply(frame, function(x) .Call(C_mh_vector_address, x), ""))
  frame <- data.frame(x = c(runif(999), NA), n = sample(1000))
  with_job("draws", function(job, folder) {
    lend_table(job, "data", frame)
    expect_identical(call_java(job, "[S", "addresses", "data"), address(frame))
    expect_identical(.Call(C_mh_unpin), 1L)

    send_fits(job, list(fit = fit$file), folder)
    call_java(job, "V", "start")
    wait_for(job)
    draws <- receive_table(job, "draws")
    expect_identical(call_java(job, "[S", "addresses", "draws"), address(draws))
  })
  expect_identical(.Call(C_mh_unpin), 0L)
})

test_that("a column outlives its table, and acts as any vector does", {
  column <- echo(data.frame(x = c(1, NA, 3)))$x
  gc()
  copy <- column
  copy[1] <- 9
  expect_identical(column, c(1, NA, 3))
  expect_identical(unserialize(serialize(column, NULL)), c(1, NA, 3))
})

test_that("both directions survive gctorture", {
  tortured <- function(code) {
    gctorture(TRUE)
    on.exit(gctorture(FALSE))
    code
  }
  back <- with_job("echo", function(job, folder) {
    columns <- Map(as_plain_column, kinds, names(kinds))
    formats <- vapply(columns, arrow_format, "", rows = 3)
    lent <- tortured(.Call(C_mh_export, columns, formats, 3L))
    at <- tortured(.Call(C_mh_struct_addresses, lent))
    call_java(job, "V", "tableAt", "data", at[1], at[2])
    rm(columns, formats, lent)
    gc()
    call_java(job, "V", "start")
    wait_for(job)
    received <- tortured(.Call(C_mh_receiver))
    at <- .Call(C_mh_struct_addresses, received)
    call_java(job, "V", "exportTable", "echo", at[1], at[2])
    tortured(.Call(C_mh_import, received))
  })
  gc()
  expect_identical(lapply(back, as_r_column), unname(as.list(kinds)))
})
