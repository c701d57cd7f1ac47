# A stand-in, over rJava, for Renjin's import(). It passes only the types that Renjin converts.

import <- function(class) {
  name <- deparse(substitute(class))
  constructor <- list(new = function() with_methods(rJava::.jnew(name)))
  assign(sub(".*[.]", "", name), constructor, envir = parent.frame())
}

with_methods <- function(object) {
  methods <- as.list(object$getClass()$getMethods())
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
  if (startsWith(returns, "Lorg/mixhawkes/")) with_methods(value) else value
}

as_java <- function(value, type) {
  if (startsWith(type, "Lorg/mixhawkes/")) {
    return(attr(value, "java"))
  }
  wanted <- c(D = "double", I = "integer", Z = "logical", "Ljava/lang/String;" = "character")
  stopifnot(typeof(value) == wanted[[sub("[", "", type, fixed = TRUE)]], !is.object(value))
  if (startsWith(type, "[")) rJava::.jarray(value) else value
}
