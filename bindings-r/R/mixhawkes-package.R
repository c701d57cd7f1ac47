#' @section Options:
#' * `mixhawkes.progress`: whether to show a progress bar. By default, [interactive()].
#' * `java.parameters`: flags for Java, such as `"-Xmx8g"`. Set it before any package starts Java.
#' @aliases mixhawkes-package NULL
#' @keywords internal
#' @useDynLib mixhawkes, .registration = TRUE, .fixes = "C_"
#' @importFrom stats coef confint simulate update
"_PACKAGE"

#' @importFrom nlme ranef
#' @export
nlme::ranef

#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance
