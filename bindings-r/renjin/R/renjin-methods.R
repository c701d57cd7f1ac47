# The generics that GNU R takes from the packages generics and nlme.
glance <- function(x, ...) UseMethod("glance")
ranef <- function(object, ...) UseMethod("ranef")
tidy <- function(x, ...) UseMethod("tidy")

# Registers every method for a class of ours whose generic Renjin has.
.onLoad <- function(libname, pkgname) {
  home <- environment(glance)
  ours <- "[.]mixhawkes(_[a-z_]+)?$"
  for (method in grep(ours, ls(home), value = TRUE)) {
    generic <- sub(ours, "", method)
    owner <- if (exists(generic, home, mode = "function")) home else asNamespace("stats")
    if (exists(generic, owner, mode = "function")) {
      registerS3method(generic, substring(method, nchar(generic) + 2), home[[method]], owner)
    }
  }
}
