# Gives the package what lives elsewhere in the checkout: the engine's jar, its flags and the
# example data. A built package holds them already. Runs in the package's folder.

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
    extdata = file.path("examples", c("diary.csv", "subjects.csv", "seizures.hawkes"))
  )
  for (folder in names(wanted)) {
    unlink(file.path("inst", folder), recursive = TRUE)
    place <- file.path(into, folder)
    dir.create(place, showWarnings = FALSE, recursive = TRUE)
    stopifnot(file.copy(file.path(checkout, wanted[[folder]]), place, overwrite = TRUE))
  }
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
