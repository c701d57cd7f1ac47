check_file <- system.file("renjin", "check.R", package = "mixhawkes")
commands <- grep("^mh_", getNamespaceExports("mixhawkes"), value = TRUE)

# Runs R code in the folder of check.R, over the stand-in.
on_stand_in <- function(...) {
  script <- withr::local_tempfile(lines = c(
    sprintf("rJava::.jinit(%s, parameters = %s)", deparse1(engine_jar()), deparse1(c(
      "--add-opens=java.base/java.nio=ALL-UNNAMED", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"
    ))),
    sprintf("source(%s)", deparse1(normalizePath(testthat::test_path("renjin-import.R")))),
    ...
  ))
  callr::rscript(script, wd = dirname(check_file), show = FALSE, fail_on_status = FALSE)
}

test_that("check.R holds over the stand-in, whose draws are GNU R's", {
  path <- withr::local_tempfile()
  run <- on_stand_in(
    "source('check.R')",
    "stopifnot(!isNamespaceLoaded('mixhawkes'))",
    "seen <- list(ls('renjin:mixhawkes'), model, diary, baseline, as.data.frame(fit))",
    sprintf("saveRDS(seen, %s)", deparse1(path))
  )
  expect_match(paste(run$stdout, run$stderr), "^mixhawkes works here")
  seen <- readRDS(path)
  expect_identical(setdiff(commands, seen[[1]]), character())
  expect_identical(seen[[5]], as.data.frame(small_fit(seen[[2]], seen[[3]], seen[[4]])))
})

test_that("check.R cannot pass in silence", {
  run <- on_stand_in("require <- function(package) stop('no jar')", "source('check.R')")
  expect_identical(run$status, 1L)
  expect_match(run$stdout, "FAILED: library: no jar")
})

test_that("check.R calls every function", {
  expect_identical(setdiff(commands, all.names(parse(check_file))), character())
})

test_that("the shared source has no syntax that Renjin cannot read", {
  folder <- withr::local_tempdir()
  entries <- utils::unzip(engine_jar(), list = TRUE)$Name
  files <- utils::unzip(engine_jar(), grep("mixhawkes/R/.", entries, value = TRUE), exdir = folder)
  expect_gt(length(files), 10)
  for (file in files) {
    tokens <- utils::getParseData(parse(file, keep.source = TRUE))
    new <- tokens$token %in% c("PIPE", "'\\\\'") | grepl("^[rR][\"']", tokens$text)
    expect_identical(tokens$text[new], character(), label = basename(file))
  }
})
