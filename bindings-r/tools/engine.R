# Gives the package what lives elsewhere in the checkout: the engine's jar, its flags, the
# example data and the vignette. A built package holds them already. Runs in the package's folder.

run <- function(command, ...) {
  if (system2(command, shQuote(c(...))) != 0) {
    stop(basename(command), " failed. Building needs Maven and a JDK, 17 or later.", call. = FALSE)
  }
}

copy_from <- function(checkout, into) {
  if (.Platform$OS.type == "windows") {
    run("mvn.cmd", "-B", "-q", "-f", checkout, "-Dmaven.test.skip=true", "package")
  } else {
    # The launcher builds the jar only when it is missing or stale.
    run("bash", file.path(checkout, "bin", "mixhawkes"), "--version")
  }
  wanted <- list(
    java = c("target/mixhawkes.jar", "bin/jvm.flags"),
    extdata = file.path("examples", c("diary.csv", "subjects.csv", "seizures.hawkes", "clinic.csv"))
  )
  for (folder in names(wanted)) {
    unlink(file.path("inst", folder), recursive = TRUE)
    place <- file.path(into, folder)
    dir.create(place, showWarnings = FALSE, recursive = TRUE)
    stopifnot(file.copy(file.path(checkout, wanted[[folder]]), place, overwrite = TRUE))
  }
  if (into == "inst") write_vignette(file.path(checkout, "docs", "guide", "clustering.md"))
}

# The tutorial with its stored output, less its Python and its links to the rest of the manual.
write_vignette <- function(tutorial) {
  lines <- readLines(tutorial, encoding = "UTF-8")
  title <- sub("^# ", "", lines[1])
  text <- paste(lines[-1], collapse = "\n")
  pictures <- regmatches(text, gregexpr("[.][.]/images/[^)]+", text))[[1]]
  edits <- c(
    "(?s)```python\n.*?```\n" = "",
    "(?s)<!-- checkout -->.*?<!-- /checkout -->" = "",
    "```output.*" = "```",
    "(?<!!)\\[([^][]+)\\]\\([^)]+\\)" = "\\1",
    "[.][.]/images/" = "",
    "\"examples/([^\"]+)\"" = "system.file(\"extdata\", \"\\1\", package = \"mixhawkes\")"
  )
  for (pattern in names(edits)) text <- gsub(pattern, edits[[pattern]], text, perl = TRUE)
  header <- c(
    "---", paste("title:", title), "output: rmarkdown::html_vignette", "vignette: >",
    sprintf("  %%\\VignetteIndexEntry{%s}", title), "  %\\VignetteEngine{knitr::rmarkdown}",
    "  %\\VignetteEncoding{UTF-8}", "---"
  )
  dir.create("vignettes", showWarnings = FALSE)
  writeLines(c(header, text), "vignettes/mixhawkes.Rmd", useBytes = TRUE)
  stopifnot(file.copy(file.path(dirname(tutorial), pictures), "vignettes", overwrite = TRUE))
}

# remotes::install_git() builds from a copy of this folder alone, but notes where it came from.
clone_origin <- function() {
  origin <- read.dcf("DESCRIPTION", c("RemoteUrl", "RemoteSha"))
  if (anyNA(origin)) {
    stop(
      "This copy of the package has no engine. In bindings-r of a whole checkout, run ",
      "`Rscript bootstrap.R` before `R CMD build`. Or run `R CMD INSTALL` on that folder.",
      call. = FALSE
    )
  }
  checkout <- tempfile()
  run("git", "clone", "--quiet", "--no-checkout", "--", origin[1], checkout)
  run("git", "-C", checkout, "checkout", "--quiet", "--detach", origin[2])
  checkout
}

# `into` is the installed package where there is one, so that no jar stays here to go stale.
provide_engine <- function(into = "inst") {
  if (file.exists("bootstrap.R") && file.exists("../pom.xml")) {
    copy_from(normalizePath(".."), into)
  } else if (!file.exists("inst/java/mixhawkes.jar")) {
    copy_from(clone_origin(), "inst")
  }
}
