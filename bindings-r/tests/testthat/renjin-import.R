# A stand-in, over rJava, for what the package and check.R need of Renjin. Its import() passes only
# the types that Renjin converts, and its require() loads the package from the jar alone.

require <- function(package) {
  jar <- rJava::.jclassPath()[basename(rJava::.jclassPath()) == "mixhawkes.jar"]
  scope <- new.env(parent = globalenv())
  lacking <- c(
    "...length", "...names", "deparse1", "errorCondition", "file.size", "list2DF", "str2lang",
    "warningCondition"
  )
  for (name in lacking) scope[[name]] <- function(...) stop("Renjin lacks ", sys.call()[1])
  # The name makes it a top-level environment, where R looks for registered methods.
  home <- list2env(list(.packageName = "mixhawkes"), parent = scope)
  exports <- attach(NULL, name = "renjin:mixhawkes")
  directives <- list(
    asNamespace = function(name) home,
    exportPattern = function(pattern) list2env(mget(ls(home, pattern = pattern), home), exports)
  )
  file <- utils::unzip(jar, "org/mixhawkes/mixhawkes/NAMESPACE", exdir = tempfile())
  eval(parse(file), directives)
  exports$`::` <- function(package, name) {
    package <- as.character(substitute(package))
    name <- as.character(substitute(name))
    if (package == "mixhawkes") exports[[name]] else getExportedValue(package, name)
  }
  home$.onLoad()
  TRUE
}

import <- function(class) {
  name <- deparse(substitute(class))
  constructor <- list(
    new = function() with_methods(rJava::.jnew(name)),
    getRuntime = function() list(exit = function(status) quit(status = status))
  )
  assign(sub(".*[.]", "", name), constructor, envir = parent.frame())
}

with_methods <- function(object) {
  class <- rJava::.jcall(object, "Ljava/lang/Class;", "getClass")
  methods <- as.list(rJava::.jcall(class, "[Ljava/lang/reflect/Method;", "getMethods"))
  names(methods) <- vapply(methods, function(method) rJava::.jcall(method, "S", "getName"), "")
  functions <- lapply(methods, function(method) function(...) invoke(object, method, ...))
  structure(functions, java = object)
}

invoke <- function(object, method, ...) {
  descriptor <- function(type) rJava::.jcall(type, "S", "descriptorString")
  types <- vapply(rJava::.jcall(method, "[Ljava/lang/Class;", "getParameterTypes"), descriptor, "")
  returns <- descriptor(rJava::.jcall(method, "Ljava/lang/Class;", "getReturnType"))
  arguments <- unname(Map(as_java, list(...), types))
  name <- rJava::.jcall(method, "S", "getName")
  value <- do.call(rJava::.jcall, c(list(object, returns, name), arguments))
  rJava::.jcheck()
  if (inherits(value, "jobjRef")) with_methods(value) else value
}

as_java <- function(value, type) {
  if (startsWith(type, "Lorg/mixhawkes/")) {
    return(attr(value, "java"))
  }
  wanted <- c(D = "double", I = "integer", Z = "logical", "Ljava/lang/String;" = "character")
  stopifnot(typeof(value) == wanted[[sub("[", "", type, fixed = TRUE)]], !is.object(value))
  if (startsWith(type, "[")) rJava::.jarray(value) else value
}
