# Rscript stan.R MODEL.stan COMPILED.rds [DATA.json SEED WARMUP DRAWS OUT.csv]
# Compiles the model once. Given data, it samples and prints the CPU seconds of sampling alone.
arguments <- commandArgs(trailingOnly = TRUE)
if (length(arguments) == 2) {
  saveRDS(rstan::stan_model(arguments[1], boost_lib = "/usr/include"), arguments[2])
  quit()
}
model <- readRDS(arguments[2])
data <- jsonlite::fromJSON(arguments[3])
data$owner <- data$owner + 1
settings <- as.integer(arguments[4:6])
time <- system.time(
  fit <- rstan::sampling(
    model, data,
    chains = 1, seed = settings[1], warmup = settings[2], iter = settings[2] + settings[3],
    init_r = 0.5, refresh = 0
  )
)
variables <- c(
  "shape", "decay", "var_background", "var_offspring", "background_Intercept", "slopes",
  "offspring_Intercept"
)
utils::write.csv(cbind(chain = 1, as.data.frame(fit, variables)), arguments[7], row.names = FALSE)
cat(time[["user.self"]] + time[["sys.self"]], "\n")
