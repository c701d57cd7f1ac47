#!/bin/sh
# The paper's choice among six models, on a cohort simulated from M3. Run it in a copy of this folder, with
# bin/ on the PATH. VAR_BACKGROUND=0 VAR_OFFSPRING=0 makes a cohort without random effects.
set -eu

mixhawkes simulate m3.hawkes --subjects subjects.csv --follow-up "${DAYS:-1096}" --missing 0.5 --dropout 0.0008 \
  --at "shape=0.88,decay=0.65,var_background=${VAR_BACKGROUND:-4},var_offspring=${VAR_OFFSPRING:-0.05},\
background_Intercept=-3.6,background_male=-0.4,background_age25=0.7,background_age40=1.1,background_degree=-0.5,\
background_pre4=0.9,background_pre30=1.9,background_combination=1.5,offspring_Intercept=-1.15" \
  --seed 1 --out diary.csv

mixhawkes fit m1.hawkes diary.csv --subjects subjects.csv --seed 1 --out m1.fit
mixhawkes fit m2.hawkes diary.csv --subjects subjects.csv --seed 2 --out m2.fit
mixhawkes fit m3.hawkes diary.csv --subjects subjects.csv --seed 3 --out m3.fit
mixhawkes fit m4.hawkes diary.csv --subjects subjects.csv --seed 4 --out m4.fit
mixhawkes fit m5.hawkes diary.csv --subjects subjects.csv --seed 5 --out m5.fit
mixhawkes fit m6.hawkes diary.csv --subjects subjects.csv --seed 6 --out m6.fit

mixhawkes compare m1.fit m2.fit m3.fit m4.fit m5.fit m6.fit
