from pathlib import Path

import pandas as pd
from pandas.testing import assert_frame_equal

import mixhawkes as mh
from support import DIARY, MODEL, SUBJECTS, command_line_table, small_fit


def test_a_simulated_cohort_is_the_command_lines(tmp_path: Path) -> None:
    model = tmp_path / "constant.hawkes"
    model.write_text("background ~ constant(1)")
    flags = "--n-subjects=5 --follow-up=50 --missing=0.25 --dropout=0.01 --seed=3"
    theirs = command_line_table(
        "simulate",
        model,
        "--at=background_Intercept=-1,offspring_Intercept=-2,decay=0.75",
        *flags.split(),
    )
    at = {"background_Intercept": -1, "offspring_Intercept": -2, "decay": 0.75}
    ours = mh.simulate(model, at=at, n_subjects=5, follow_up=50, missing=0.25, dropout=0.01, seed=3)
    assert_frame_equal(ours.astype(str), theirs.astype(str))


def test_a_diary_simulated_on_given_data_keeps_its_days_and_its_categories() -> None:
    subjects = pd.read_csv(SUBJECTS).astype({"sex": pd.CategoricalDtype(["M", "F"])})
    means = small_fit(subjects=subjects).summary().set_index("variable")["mean"]
    at = means.drop(["mean_lag", "branching_ratio", "cluster_size"])
    at[["var_offspring", "offspring_Intercept"]] = [0, -3]
    copy = mh.simulate(MODEL, DIARY, subjects=subjects, at=at, seed=1)
    diary = pd.read_csv(DIARY, parse_dates=["date"])
    assert len(copy) == len(copy.merge(diary, on=["patient", "date"])) == len(diary)
    assert list(small_fit(copy, None).summary()["variable"]) == list(means.index)


def test_a_fit_gives_replicates_of_its_diary() -> None:
    model = MODEL.read_text() + "prior precision(offspring) ~ fixed(100)"
    fit = mh.fit(model, DIARY, subjects=SUBJECTS, warmup=10, draws=20, seed=1)
    replicates = fit.simulate(2, seed=1)
    assert list(replicates.groupby("replicate").size()) == [len(pd.read_csv(DIARY))] * 2
    assert replicates.equals(fit.simulate(2, seed=1))
    assert not replicates.equals(fit.simulate(2, seed=2))
