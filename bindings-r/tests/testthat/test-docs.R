r_blocks <- function(page) {
  text <- paste(readLines(page, encoding = "UTF-8"), collapse = "\n")
  regmatches(text, gregexpr("(?sm)^```r\n\\K.*?(?=^```)", text, perl = TRUE))[[1]]
}

test_that("the examples of each page of the manual run in order", {
  manual <- dir(checkout_file("docs"), "[.]md$", full.names = TRUE, recursive = TRUE)
  pages <- c(checkout_file("README.md"), manual)
  blocks <- Filter(length, sapply(pages, r_blocks, simplify = FALSE))
  expect_true("r.md" %in% basename(names(blocks)))
  for (code in blocks) {
    withr::with_dir(withr::local_tempdir(), {
      file.copy(checkout_file("examples"), ".", recursive = TRUE)
      session <- new.env(parent = globalenv())
      withr::with_pdf("plots.pdf", capture.output(quietly(
        source(exprs = parse(text = code), local = session, print.eval = TRUE, echo = FALSE)
      )))
    })
  }
})

test_that("the benchmark runs", {
  printed <- callr::rscript(checkout_file("benchmarks", "crossing.R"), "1000", show = FALSE)$stdout
  expect_match(printed, "1000 rows to Java and back")
})
