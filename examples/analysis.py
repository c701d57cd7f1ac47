"""Fits the example diary from Python. Run it in this folder."""

import pandas as pd

import mixhawkes as mh

diary = pd.read_csv("diary.csv", parse_dates=["date"])
baseline = pd.read_csv("subjects.csv")

fit = mh.fit("seizures.hawkes", diary, subjects=baseline, seed=1)
print(fit)
print(fit.subjects().nlargest(3, "branching_ratio")[["subject", "branching_ratio"]])
fit.save("python.fit")
