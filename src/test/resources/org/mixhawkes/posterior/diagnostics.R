# Writes diagnostics.csv with posterior 1.4.0 and coda: Rscript diagnostics.R
# DiagnosticsTest makes the same draws: autoregressions driven by the Lehmer generator.
draws <- function(chains, length, memory, offset) {
  state <- 12345
  sapply(seq_len(chains), function(chain) {
    x <- numeric(length)
    last <- 0
    for (i in seq_len(length)) {
      state <<- (state * 16807) %% 2147483647
      last <- memory * last + (state / 2147483647 - 0.5)
      x[i] <- last + offset * chain
    }
    x
  })
}
forms <- list(plain = identity, skewed = function(x) exp(3 * x), tied = function(x) floor(2 * x))
cases <- data.frame(
  form = c("plain", "plain", "plain", "plain", "skewed", "tied", "plain", "plain", "plain"),
  chains = c(4, 4, 3, 1, 4, 2, 2, 2, 4),
  length = c(1000, 501, 200, 333, 400, 300, 250, 13, 8),
  memory = c(0, 0.9, -0.8, 0.5, 0.7, 0.8, 0.999, 0.2, 0.5),
  offset = c(0, 0, 0, 0, 0.05, 0, 3, 0, 0)
)
answers <- t(sapply(seq_len(nrow(cases)), function(k) {
  x <- with(cases[k, ], forms[[form]](draws(chains, length, memory, offset)))
  hdi <- coda::HPDinterval(coda::mcmc(c(x)), prob = 0.9)
  suppressWarnings(c(
    mean = mean(x), median = median(x), sd = sd(x), hdi_lower = hdi[1], hdi_upper = hdi[2],
    eti_lower = quantile(x, 0.05, names = FALSE), eti_upper = quantile(x, 0.95, names = FALSE),
    rhat = posterior::rhat(x), ess_bulk = posterior::ess_bulk(x), ess_tail = posterior::ess_tail(x),
    mcse_mean = posterior::mcse_mean(x)
  ))
}))
write.csv(cbind(cases, answers), "diagnostics.csv", row.names = FALSE, quote = FALSE, na = "NaN")
