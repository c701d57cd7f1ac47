engine <- new.env(parent = emptyenv())

java_flags <- c(
  # A flag that an older Java does not know can leave rJava spinning.
  "-XX:+IgnoreUnrecognizedVMOptions",
  "--add-opens=java.base/java.nio=ALL-UNNAMED",
  "--enable-native-access=ALL-UNNAMED",
  "-Dsun.misc.unsafe.memory.access=allow",
  "-Djava.awt.headless=true"
)

heap_setting <- "options(java.parameters = \"-Xmx8g\") before any package starts Java"

# The handle of org.mixhawkes.gateway.Gateway. Java starts on first use, unless another package has
# started it.
gateway <- function() {
  if (is.null(engine$gateway)) {
    start_java()
    engine$gateway <- rJava::.jnew("org/mixhawkes/gateway/Gateway", class.loader = jar_loader())
    engine$process <- Sys.getpid()
  }
  if (engine$process != Sys.getpid()) {
    abort(
      "java",
      "Java cannot be used in a forked copy of the R process that started it. ",
      "Use parallel::makeCluster() or future::multisession in place of mclapply() or multicore."
    )
  }
  engine$gateway
}

start_java <- function() {
  # Read before rJava loads, since it fills in a heap of 512 MB where the user has set none.
  chosen <- getOption("java.parameters")
  tryCatch(
    rJava::.jinit(parameters = c(java_flags, chosen)),
    error = function(fault) refuse_java(paste("Java did not start:", conditionMessage(fault)))
  )
  version <- rJava::.jcall("java/lang/System", "S", "getProperty", "java.specification.version")
  if (numeric_version(version) < "17") {
    refuse_java(paste0("rJava is using Java ", version, "."))
  }
  open_nio()
}

refuse_java <- function(cause) {
  abort(
    "java",
    cause, " mixhawkes needs Java 17 or later. Install it (on Debian or Ubuntu: ",
    "`apt install default-jre-headless`), run `R CMD javareconf`, and restart R."
  )
}

# Arrow needs java.nio opened, and a JVM that another package started has ignored our flags.
# JNI may call the method behind --add-opens.
open_nio <- function() {
  base <- rJava::.jcall(rJava::.jfindClass("java/nio/Buffer"), "Ljava/lang/Module;", "getModule")
  call_java(base, "V", "implAddOpensToAllUnnamed", "java.nio")
}

# The jar has a loader of its own, so that its libraries and other packages' never meet.
jar_loader <- function() {
  jar <- rJava::.jnew("java/io/File", engine_jar())
  url <- rJava::.jcall(rJava::.jcall(jar, "Ljava/net/URI;", "toURI"), "Ljava/net/URL;", "toURL")
  rJava::.jnew(
    "java/net/URLClassLoader",
    rJava::.jarray(list(url), "java/net/URL"),
    rJava::.jcall("java/lang/ClassLoader", "Ljava/lang/ClassLoader;", "getPlatformClassLoader")
  )
}

engine_jar <- function() {
  system.file("java", "mixhawkes.jar", package = "mixhawkes", mustWork = TRUE)
}

# rJava holds back the exception of a void method until it is asked.
call_java <- function(object, returns, method, ...) {
  value <- rJava::.jcall(object, returns, method, ...)
  rJava::.jcheck()
  value
}
