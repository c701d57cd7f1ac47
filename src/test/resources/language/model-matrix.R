# Writes covariates.csv and model-matrix.tsv, the design matrices for DesignTest. Run it in this folder.
icuSetCollate(locale = "en_US")
library(splines)
set.seed(1)
n <- 12
d <- data.frame(
  id = seq_len(n), day = 1, count = rep(0:1, n / 2),
  a = sample(rep(c("placebo", "High", "low"), 4)), b = sample(rep(c("F", "M"), 6)), ok = sample(rep(c(TRUE, FALSE), 6)),
  x = c(18, 25, 31, 40, 47, 22, 63, 29, 35, 52, 19, 44), y = sample(n) / 4, site = sample(rep(c(2, 10, 1e5), 4)),
  `prior seizures` = sample(rep(c("0", "1 to 3", ">3"), 4)), check.names = FALSE
)
write.csv(d, "covariates.csv", row.names = FALSE)

# What the language adds to R's own functions.
factor <- function(x, ref = NULL) if (is.null(ref)) base::factor(x) else relevel(base::factor(x), ref)
center <- function(x) x - mean(x)
cut <- function(x, breaks = quantile(x, seq_len(groups - 1) / groups), groups = NULL, right = TRUE) {
  if (!any(is.infinite(breaks))) breaks <- c(-Inf, breaks, Inf)
  droplevels(base::cut(x, breaks, right = right))
}

written <- c(
  "1", "a", "x + a + b", "ok", "ok - 1", "a * b", "b:a", "a + a:b", "a:x", "x + a:x", "a * x - 1", "0 + x + a + b", "-1 + a:b",
  "x:y", "a * b * ok", "a * b * x - a:b:x", "(a + b + x)^2", "(a + b + x + y)^3", "(a + b):x", "b:a + a", "a * b - a", "x - 1 + 1",
  "`prior seizures`", "`prior seizures`:b", "factor(site)", "factor(a, ref = \"low\")", "factor(site, ref = \"10\") * ok",
  "factor(ok)", "log(x) + sqrt(y)", "log(x + 1)", "I(x^2) + x", "I(x/10 - 2 * y)", "I(-x^2)", "I((x - 1) * (y + 1e-3))",
  "I(x * 1e5)", "I(ok * x)", "center(x) * b", "scale(x)", "scale(log(x))", "cut(x, c(25, 40))", "cut(x, c(25, 40), right = FALSE)",
  "cut(x, groups = 3)", "cut(x, c(-Inf, 30.55, Inf))", "cut(x, c(0, 25, 40, Inf))", "cut(x * 100, c(2500, 4000))",
  "cut(y, c(1.0001, 1.2501, 1.5, 1.5001))", "x + offset(log(y))", "offset(y) + a + offset(log(x/24))",
  "I(x > 40)", "I(x >= 40) * b", "I(x < 25 | y <= 1 & ok)", "I((x < 25 | y <= 1) & ok)", "I(!ok & x != 31)", "I(!x > 30)",
  "I(!(a == \"low\"))", "I(a %in% c(\"low\", \"High\")):x", "I(site %in% c(2, 10) == ok)", "I(site == \"10\")", "I(ok == TRUE)",
  "I((x > 30) * y)", "I(x + 1 > y * 20) - 1", "ifelse(x > 30, x - 30, 0)", "ifelse(ok, \"yes\", \"No\")", "ifelse(x > 30, a, \"young\")",
  "ifelse(b == \"F\", ok, x > 30)", "ifelse(x > 25, log(x - 25), -1)", "I(x > 25 & log(abs(x - 25)) > 2)", "factor(x > 40)",
  "exp(y) + log2(x) + log10(x) + log1p(y) + abs(x - 30)", "pmin(x, 40) + pmax(x, y * 20, 25)", "I(is.na(ifelse(ok, NA, x)))",
  "ns(x, df = 3)", "ns(x, 1)", "ns(x, df = 2) * b", "b:ns(log(x), 4) - 1", "ns(x, df = 7)", "ns(x, knots = c(30, 45))", "ns(x, knots = 40)",
  "ns(x, df = 3, Boundary.knots = c(20, 50))", "poly(x, 2)", "poly(x, 1)", "poly(x, degree = 4) + a:poly(y, 2)", "poly(y, 3, raw = TRUE)",
  "ns(x, 2):poly(y, 2)"
)
random <- function(depth) {
  if (depth == 0) return(sample(c("a", "b", "ok", "x", "y"), 1))
  paste0("(", random(depth - 1), sample(c(" + ", " + ", ":", " * "), 1), random(sample(depth, 1) - 1), ")")
}
generated <- replicate(60, paste0(random(2), sample(c("", "", " - 1"), 1), sample(c("", "", " + y:b", " - a"), 1)))

lines <- lapply(unique(c(written, generated)), function(terms) {
  frame <- model.frame(as.formula(paste("~", terms)), d)
  matrix <- model.matrix(terms(frame), frame)
  offset <- if (is.null(model.offset(frame))) numeric(n) else model.offset(frame)
  names <- c(sub("(Intercept)", "Intercept", colnames(matrix), fixed = TRUE), "offset")
  paste(terms, names, apply(signif(cbind(matrix, offset), 12), 2, paste, collapse = " "), sep = "\t")
})
writeLines(unlist(lines), "model-matrix.tsv")
