# Extracted from test-arrow.R:24

# setup ------------------------------------------------------------------------
library(testthat)
test_env <- simulate_test_env(package = "mixhawkes", path = "..")
attach(test_env, warn.conflicts = FALSE)

# prequel ----------------------------------------------------------------------
dated <- transform(diary, date = as.Date(date))
factors <- transform(baseline, sex = factor(sex))
halves <- list(dated[1:1000, ], dated[-(1:1000), ])

# test -------------------------------------------------------------------------
skip_if_not_installed("nanoarrow")
stream <- nanoarrow::basic_array_stream(halves)
expect_same_draws(small_fit(data = stream, subjects = nanoarrow::as_nanoarrow_array(factors)))
padded <- nanoarrow::as_nanoarrow_array(rbind(dated[11:13, ], dated))
slice <- nanoarrow::nanoarrow_array_modify(padded, list(offset = 3, length = nrow(dated)))
expect_same_draws(small_fit(data = slice))
