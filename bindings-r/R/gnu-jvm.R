engine <- new.env(parent = emptyenv())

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
  # Read before rJava loads, since it fills in a small heap where the user has set none.
  flags <- java_flags(getOption("java.parameters"))
  tryCatch(
    with_java_locale(rJava::.jinit(parameters = flags)),
    error = function(fault) refuse_java(paste("Java did not start:", conditionMessage(fault)))
  )
  version <- rJava::.jcall("java/lang/System", "S", "getProperty", "java.specification.version")
  if (numeric_version(version) < "17") {
    refuse_java(paste0("rJava is using Java ", version, "."))
  }
  allow_arrow(numeric_version(version))
}

# The launcher's flags, less those that the user has chosen another way, and then the user's.
java_flags <- function(chosen) {
  flags <- grep("^-", readLines(engine_file("jvm.flags")), value = TRUE)
  given <- c(chosen, Sys.getenv("JAVA_TOOL_OPTIONS"))
  for (choice in c("-XX:[+]Use[A-Za-z0-9]+GC", "MaxRAM")) {
    if (any(grepl(choice, given))) flags <- flags[!grepl(choice, flags)]
  }
  # A flag that an older Java does not know can leave rJava spinning.
  c("-XX:+IgnoreUnrecognizedVMOptions", flags, chosen)
}

# Under an ASCII locale, or one that is not installed, Java cannot open a file with an accent in
# its name. Java sets the whole process's locale as it starts, so R's is put back.
with_java_locale <- function(start) {
  if (!nzchar(Sys.which("locale"))) {
    return(start)
  }
  charmap <- suppressWarnings(system2("locale", "charmap", stdout = TRUE, stderr = TRUE))
  variable <- Sys.getenv("LC_ALL", NA)
  categories <- paste0("LC_", c("COLLATE", "CTYPE", "MONETARY", "NUMERIC", "TIME"))
  before <- vapply(categories, Sys.getlocale, "")
  on.exit({
    if (is.na(variable)) Sys.unsetenv("LC_ALL") else Sys.setenv(LC_ALL = variable)
    suppressWarnings(Map(Sys.setlocale, categories, before))
  })
  if (any(grepl("ANSI_X3.4-1968|locale:", charmap))) Sys.setenv(LC_ALL = "C.UTF-8")
  start
}

refuse_java <- function(cause) {
  abort(
    "java",
    cause, " mixhawkes needs Java 17 or later. Install it (on Debian or Ubuntu: ",
    "`apt install default-jre-headless`), run `R CMD javareconf`, and restart R."
  )
}

# A JVM that another package started has ignored our flags for Arrow. JNI may call the methods
# behind them. Only the first is needed: the others keep Java from warning, where it has them.
allow_arrow <- function(version) {
  base <- rJava::.jcall(rJava::.jfindClass("java/nio/Buffer"), "Ljava/lang/Module;", "getModule")
  call_java(base, "V", "implAddOpensToAllUnnamed", "java.nio")
  if (version >= "24") {
    try(call_java("java/lang/Module", "V", "implAddEnableNativeAccessToAllUnnamed"), silent = TRUE)
    try(call_java("sun/misc/Unsafe", "Z", "trySetMemoryAccessWarned"), silent = TRUE)
  }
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
  engine_file("mixhawkes.jar")
}

engine_file <- function(name) {
  system.file("java", name, package = "mixhawkes", mustWork = TRUE)
}

# rJava holds back the exception of a void method until it is asked.
call_java <- function(object, returns, method, ...) {
  value <- rJava::.jcall(object, returns, method, ...)
  rJava::.jcheck()
  value
}
