r_blocks <- function(page) {
  text <- paste(readLines(page, encoding = "UTF-8"), collapse = "\n")
  regmatches(text, gregexpr("(?sm)^```r\n\\K.*?(?=^```)", text, perl = TRUE))[[1]]
}

# The options of an example, with far less to sample and simulate.
shortened <- function(command, options) {
  fitting <- c("fit", "refit", "backtest")
  if (command %in% fitting) options[c("chains", "warmup")] <- list(1, 10)
  if (command %in% c(fitting, "extend")) options$draws <- max(20, options[["draws"]] %/% 50)
  if (command %in% c("effects", "forecast", "backtest")) options$simulations <- 100
  if (command %in% c("ppc", "report", "prior_check")) options$replicates <- 20
  if (command == "study") options$replicates <- 1
  options
}

test_that("the examples of each page of the manual run in order", {
  whole <- mixhawkes:::run_command
  withr::defer(utils::assignInNamespace("run_command", whole, "mixhawkes"))
  short <- function(command, options = list(), ...) whole(command, shortened(command, options), ...)
  utils::assignInNamespace("run_command", short, "mixhawkes")

  manual <- dir(checkout_file("docs"), "[.]md$", full.names = TRUE, recursive = TRUE)
  pages <- c(checkout_file("README.md"), manual)
  blocks <- Filter(length, sapply(pages, r_blocks, simplify = FALSE))
  expect_true(all(c("r.md", "clustering.md", "trial.md") %in% basename(names(blocks))))
  for (code in blocks) {
    withr::with_dir(withr::local_tempdir(), {
      file.copy(checkout_file("examples"), ".", recursive = TRUE)
      for (file in c("examples/clinic.csv", "examples/diary.csv")) {
        writeLines(readLines(file, 1500), file)
      }
      session <- new.env(parent = globalenv())
      withr::with_pdf("plots.pdf", capture.output(quietly(withCallingHandlers(
        source(exprs = parse(text = code), local = session, print.eval = TRUE, echo = FALSE),
        # loo warns of so few draws.
        warning = function(w) if (grepl("Pareto", w$message)) invokeRestart("muffleWarning")
      ))))
    })
  }
})

test_that("the benchmark runs", {
  printed <- callr::rscript(checkout_file("benchmarks", "crossing.R"), "1000", show = FALSE)$stdout
  expect_match(printed, "1000 rows to Java and back")
})
