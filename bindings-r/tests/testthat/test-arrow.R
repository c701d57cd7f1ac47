dated <- transform(diary, date = as.Date(date))
factors <- transform(baseline, sex = factor(sex))
halves <- list(dated[1:1000, ], dated[-(1:1000), ])

test_that("arrow's tables, batches, readers and queries are data", {
  skip_if_not_installed("arrow")
  table <- do.call(arrow::concat_tables, lapply(halves, arrow::arrow_table))
  expect_same_draws(small_fit(data = table, subjects = arrow::record_batch(factors)))
  expect_same_draws(small_fit(data = arrow::as_record_batch_reader(table)))
  padded <- arrow::arrow_table(rbind(dated[11:13, ], dated))
  expect_same_draws(small_fit(data = padded$Slice(3)))
  expect_same_draws(small_fit(data = arrow::InMemoryDataset$create(table)))
  # Chunks of unequal length reach the stream as slices.
  table$seizures <- arrow::chunked_array(dated$seizures)
  expect_same_draws(small_fit(data = table))
})

test_that("nanoarrow's arrays and streams are data", {
  skip_if_not_installed("nanoarrow")
  stream <- nanoarrow::basic_array_stream(halves)
  expect_same_draws(small_fit(data = stream, subjects = nanoarrow::as_nanoarrow_array(factors)))
  padded <- nanoarrow::as_nanoarrow_array(rbind(dated[11:13, ], dated))
  slice <- nanoarrow::nanoarrow_array_modify(padded, list(offset = 3, length = nrow(dated)))
  expect_input_error(small_fit(data = slice), "holds a slice")
  expect_input_error(small_fit(data = stream), "data cannot be read as an Arrow stream")
  expect_input_error(small_fit(data = nanoarrow::as_nanoarrow_array(1:3)), "Arrow stream")
})
