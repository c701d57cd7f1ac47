# Fits the example diary from R. Run it in this folder.
library(mixhawkes)

diary <- read.csv("diary.csv", colClasses = c(date = "Date"))
baseline <- read.csv("subjects.csv")

model <- list(
  observed ~ counts(seizures, time = date, subject = patient),
  background ~ weibull(sex + cut(age, c(25, 40)) + therapy) + re(gamma),
  offspring ~ exponential(1) + re(gamma)
)
fit <- mixhawkes(model, diary, subjects = baseline, seed = 1)
print(fit)
patients <- ranef(fit)
print(head(patients[order(-patients$branching_ratio), c("subject", "branching_ratio")], 3))
mh_save(fit, "r.fit")
