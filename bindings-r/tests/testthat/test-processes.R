test_that("a fit read back in a new R works in a JVM that another package started", {
  path <- withr::local_tempfile()
  saveRDS(fit, path)
  seen <- callr::r(args = list(path, model_file, diary, baseline), function(path, ...) {
    library(mixhawkes)
    printed <- capture.output(readRDS(path))
    needed_java <- isNamespaceLoaded("rJava")
    rJava::.jinit(parameters = "-Xmx512m")
    heap <- rJava::J("java.lang.Runtime")$getRuntime()$maxMemory()
    again <- mixhawkes(..., chains = 2, warmup = 10, draws = 20, seed = 7)
    list(
      printed = printed, needed_java = needed_java, heap = heap, again = again,
      draws = as.data.frame(readRDS(path)),
      too_big = tryCatch(
        mh_check(..1, list2DF(rep(list(x = seq_len(1e7) / 3), 12))),
        mixhawkes_memory_error = conditionMessage
      )
    )
  })
  expect_identical(seen$printed, capture.output(fit))
  expect_false(seen$needed_java)
  expect_lte(seen$heap, 512 * 2^20)
  expect_identical(seen$draws, as.data.frame(fit))
  expect_same_draws(seen$again)
  expect_match(seen$too_big, "java.parameters")
})

test_that("Java starts in silence with the launcher's flags, and opens any name in any locale", {
  skip_on_os(c("windows", "mac"))
  script <- withr::local_tempfile(lines = c(
    "options(java.parameters = '-XX:+UseParallelGC')",
    "setwd(tempdir())",
    "name <- rawToChar(as.raw(c(0xc3, 0xa9)))",
    "writeLines(c('id,day,count', 'a,1,2', 'a,2,0'), name)",
    "text <- suppressMessages(mixhawkes::mh_check(background ~ constant(1), name))",
    "bean <- rJava::J('java.lang.management.ManagementFactory')$getRuntimeMXBean()",
    "flags <- rJava::.jcall(bean, 'Ljava/util/List;', 'getInputArguments')",
    "cat(rJava::.jcall(flags, 'S', 'toString'), Sys.getlocale('LC_CTYPE'), Sys.getenv('LC_ALL'))"
  ))
  run <- callr::rscript(script, env = c(LC_ALL = "C"), show = FALSE)
  expect_identical(run$stderr, "")
  expect_match(run$stdout, "MaxRAMPercentage=60.*UseParallelGC.*] C C$")
})

test_that("Arrow makes no noise in a JVM that another package started", {
  script <- withr::local_tempfile(lines = c(
    "invisible(rJava::.jinit())",
    "message('started')",
    "diary <- data.frame(id = 'a', day = 1:2, count = 1:0)",
    "text <- suppressMessages(mixhawkes::mh_check(background ~ constant(1), diary))"
  ))
  expect_match(callr::rscript(script, show = FALSE)$stderr, "started\\s*$")
})

test_that("progress shows, Ctrl-C cancels, and the next call works", {
  skip_on_os(c("windows", "mac"))
  child <- callr::r_bg(args = list(model_file, diary, baseline), function(...) {
    options(mixhawkes.progress = TRUE)
    ended <- tryCatch(mixhawkes::mixhawkes(..., warmup = 1e9), interrupt = function(e) "cancelled")
    working <- function() {
      names <- file.path(dir("/proc/self/task", full.names = TRUE), "comm")
      any(grepl("^mixhawkes", unlist(lapply(names, function(name) try(readLines(name))))))
    }
    for (attempt in 1:300) if (working()) Sys.sleep(0.1)
    list(
      ended = ended, working = working(),
      again = mixhawkes::mixhawkes(..., chains = 2, warmup = 10, draws = 20, seed = 7)
    )
  })
  withr::defer(child$kill())
  shown <- ""
  while (!grepl("] +0%", shown) && child$is_alive()) {
    child$poll_io(1000)
    shown <- paste0(shown, child$read_error())
  }
  child$interrupt()
  child$read_all_error()
  child$wait()
  seen <- child$get_result()
  expect_identical(seen$ended, "cancelled")
  expect_false(seen$working)
  expect_same_draws(seen$again)
})

test_that("a forked process is refused, where Java would hang", {
  skip_on_os("windows")
  seen <- callr::r(args = list(fit), function(fit) {
    library(mixhawkes)
    draws <- as.data.frame(fit)
    parallel::mccollect(parallel::mcparallel({
      total <- sum(draws$decay)
      rm(draws)
      gc()
      list(total, tryCatch(coef(fit), mixhawkes_java_error = conditionMessage))
    }))[[1]]
  })
  expect_identical(seen[[1]], sum(as.data.frame(fit)$decay))
  expect_match(seen[[2]], "makeCluster")
})
