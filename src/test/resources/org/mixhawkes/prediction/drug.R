# Makes drug.csv, and prints the estimates that ExtensionsTest expects.
set.seed(5)
n <- 30
d <- expand.grid(day = 1:60, id = 1:n)
on <- sample(10:50, n, TRUE)
d$drug <- as.integer(d$day >= on[d$id])
d$hours <- sample(c(8, 12, 24), nrow(d), TRUE)
d$count <- rpois(nrow(d), 0.04 * d$hours * 0.5^d$drug * ifelse(d$day > 20, 1.4, 1))
d <- d[runif(nrow(d)) < 0.7, c("id", "day", "drug", "hours", "count")]
write.csv(d, "drug.csv", row.names = FALSE, quote = FALSE)
print(coef(summary(glm(count ~ drug + I(day > 20) + offset(log(hours)), poisson, d))), digits = 6)
