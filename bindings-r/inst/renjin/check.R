# Checks every function of the package on Renjin. Run it in this folder.

model <- list(
  observed ~ counts(count, time = day, subject = id),
  background ~ constant(arm)
)
truth <- c(background_Intercept = -1, background_armb = 0.3, offspring_Intercept = -1, decay = 0.8)
baseline <- data.frame(id = paste0("p", 1:6), arm = c("a", "b"), stringsAsFactors = FALSE)
folder <- tempfile()
at <- function(name) file.path(folder, name)

quietly <- function(code) suppressMessages(suppressWarnings(code))
refusal <- function(code) tryCatch(code, mixhawkes_input_error = conditionMessage)
printed <- function(x) paste(capture.output(print(x)), collapse = "\n")
has <- function(table, column) is.data.frame(table) && nrow(table) > 0 && column %in% names(table)
small <- function(data = diary, subjects = baseline, seed = 7, draws = 20, ...) {
  mixhawkes(model, data, subjects, chains = 2, warmup = 10, draws = draws, seed = seed, ...)
}
same <- function(other, as = fit) identical(as.matrix(other), as.matrix(as))
changed <- function(frame, name, column) {
  frame[[name]] <- column
  frame
}

# Each check is an expression that must be TRUE. They run in order, and share what they assign.
checks <- alist( # nolint: cyclocomp_linter.
  simulate = {
    diary <- mh_simulate(model, subjects = baseline, at = truth, follow_up = 30, seed = 1)
    nrow(diary) == 180 && sum(diary$count) > 30
  },
  check = grepl("constant(arm)", printed(mh_check(model, diary, baseline)), fixed = TRUE),
  fit = {
    fit <- small()
    identical(dim(as.array(fit))[1:2], c(20L, 2L)) && grepl("branching", tolower(printed(fit)))
  },
  summary = {
    means <- summary(fit)$mean[summary(fit)$variable == "decay"]
    abs(mean(as.data.frame(fit)$decay) - means) < 1e-10 && coef(fit)[["decay"]] == means
  },
  estimates = has(mh_ratios(fit), "upper") && nrow(ranef(fit)) == 6 && has(tidy(fit), "term") &&
    confint(fit, "decay")[1] < confint(fit, "decay")[2],
  variation = has(mh_variation(fit), "source"),
  logical_result = identical(glance(fit)$converged, FALSE) && identical(glance(fit)$chains, 2L),
  one_formula = grepl("weibull", mh_check(background ~ weibull(1))),
  priors = grepl("gamma(3, 7)", small(priors = "decay ~ gamma(3, 7)")$model, fixed = TRUE),
  set_seed = {
    seeded <- function(seed) {
      set.seed(seed)
      small(seed = NULL, threads = NULL)
    }
    same(seeded(1), seeded(1)) && !same(seeded(1), seeded(2))
  },
  large_seed = identical(small(seed = "9007199254740993")$seed, "9007199254740993") &&
    identical(small(seed = 2^53 - 1)$seed, 2^53 - 1),
  paths = {
    writeLines(fit$given_model, at("model.hawkes"))
    packed <- gzfile(at("diary.csv.gz"), "w")
    writeLines(c("id,day,count", paste(diary$id, diary$day, diary$count, sep = ",")), packed)
    close(packed)
    same(mixhawkes(
      at("model.hawkes"), at("diary.csv.gz"), baseline,
      chains = 2, warmup = 10, draws = 20, seed = 7
    ))
  },
  dates = {
    dated <- changed(diary, "day", as.Date("2024-06-01") + diary$day)
    back <- mh_simulate(model, dated, baseline, at = truth, seed = 1)$day
    inherits(back, "Date") && identical(as.double(back), as.double(dated$day))
  },
  clock_times = {
    # In UTC, half past midnight in London is on the day before.
    times <- as.POSIXlt(paste(format(dated$day), "00:30:00"), tz = "Europe/London")
    columns <- changed(as.list(dated), "day", times)
    timed <- structure(columns, class = "data.frame", row.names = 1:180)
    back <- mh_simulate(model, timed, baseline, at = truth, seed = 1)$day
    identical(as.double(back), as.double(dated$day))
  },
  odd_columns = {
    odd <- changed(changed(baseline, "pair", cbind(1:6, 1:6)), "tags", as.list(1:6))
    same(small(subjects = odd)) &&
      grepl("arm", refusal(small(subjects = changed(odd, "arm", odd$tags))))
  },
  factors = {
    turned <- changed(baseline, "arm", factor(baseline$arm, c("b", "a")))
    lost <- changed(baseline, "arm", addNA(factor(c(NA, baseline$arm[-1]))))
    "background_arma" %in% small(subjects = turned)$parameters &&
      grepl("p1", refusal(small(subjects = lost)))
  },
  keep = {
    mh_save(fit, at("a.fit"))
    saveRDS(fit, at("a.rds"))
    same(mh_load(at("a.fit"))) && same(readRDS(at("a.rds")))
  },
  extend = same(mh_extend(fit, 30), small(draws = 30)),
  update = {
    first <- mixhawkes(model, diary, baseline, chains = 2, warmup = 10, draws = 20, seed = 7)
    poisson <- update(first, offspring ~ none)
    !"decay" %in% poisson$parameters
  },
  dot = !"background_armb" %in% update(fit, . ~ . - arm)$parameters,
  generics = nrow(fitted(fit)) == nobs(fit) && has(residuals(fit), "residual") &&
    has(model.frame(fit), "arm") && nrow(vcov(fit)) == length(coef(fit)),
  merge = has(mh_merge(ranef(fit), baseline, "id"), "arm"),
  prior_check = has(mh_prior_check(fit, replicates = 10), "observed"),
  compare = has(mh_compare(poisson, again = poisson), "elpd_loo"),
  loglik = {
    found <- mh_loglik(list(model[[1]], offspring ~ none, background ~ constant(1)), diary,
      at = c(background_Intercept = 0)
    )
    abs(sum(found$loglik) + 180 + sum(log(vapply(diary$count, function(n) prod(seq_len(n)), 0)))) <
      1e-8
  },
  replicates = nrow(simulate(fit, 2, seed = 1)) == 360,
  ppc = has(mh_ppc(poisson, replicates = 20), "fit"),
  forecast = nrow(mh_forecast(fit, 3, simulations = 50)) == 18 &&
    nrow(predict(fit, 3, table = "totals", simulations = 50)) == 6,
  effects = has(mh_effects(fit, simulations = 5), "p_above"),
  backtest = has(mh_backtest(
    model, diary, 20, baseline,
    chains = 1, warmup = 10, draws = 20, simulations = 100, seed = 1
  ), "se"),
  origins = has(mh_origins(fit, subjects = TRUE), "background_share"),
  sensitivity = {
    gaps <- changed(diary, "count", replace(diary$count, 5:8, NA))
    is.logical(mh_sensitivity(small(gaps), c(1, 2))$converged)
  },
  pictures = {
    mh_plot(fit, "decay", file = at("a.png"))
    file.info(at("a.png"))$size > 1000 &&
      grepl("<svg", mh_plot_data(model, diary, "rate", baseline)$svg)
  },
  report = {
    mh_report(poisson, file = at("a.html"), without = "checks")
    any(grepl("</html>", readLines(at("a.html"))))
  },
  study = has(mh_study(c(
    "replicates ~ 2", "background ~ constant(1)", "offspring ~ none", "subjects ~ 5",
    "truth ~ values(background_Intercept = 0)", "follow_up ~ 10"
  ))$summary, "coverage"),
  conditions = grepl("weibull", refusal(mh_check("background ~ weibul(1)"))) &&
    inherits(tryCatch(small(), warning = identity), "mixhawkes_warning"),
  first_release = {
    script <- new.env()
    source("mixhawkes.R", local = script)
    old <- script$mixhawkes(
      fit$given_model, diary, baseline,
      chains = 2, warmup = 10, draws = 20, seed = 7
    )
    identical(old$draws, as.data.frame(fit)) && identical(names(old), c("text", "summary", "draws"))
  }
)

# Renjin's command exits with 0 after an error, so none is left to it.
holds <- function(name) {
  result <- tryCatch(quietly(eval(checks[[name]], globalenv())), error = conditionMessage)
  if (!isTRUE(result)) cat("\nFAILED: ", name, ": ", format(result), "\n", sep = "")
  isTRUE(result)
}
checks <- c(list(library = quote(require(mixhawkes))), checks)
dir.create(folder)
held <- vapply(names(checks), holds, NA)
invisible(unlink(folder, recursive = TRUE))
if (all(held)) {
  cat("mixhawkes works here:", length(held), "checks held.\n")
} else {
  import(java.lang.Runtime)
  Runtime$getRuntime()$exit(1L)
}
