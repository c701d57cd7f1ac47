from pathlib import Path

import pandas as pd
import pytest

import mixhawkes as mh
from support import DIARY, SUBJECTS, command_line_table

pytestmark = pytest.mark.filterwarnings("ignore::mixhawkes.MixHawkesWarning")


def test_a_forecast_is_the_command_lines(fit: mh.Fit, tmp_path: Path) -> None:
    fit.save(tmp_path / "a.fit")
    flags = "--horizon 6 --step 2 --cluster-events 2 --cluster-window 3 --subject P01,P02"
    flags += " --set therapy=mono --level 0.8 --simulations 300 --seed 4"
    ours = fit.forecast(
        6,
        step=2,
        cluster_events=2,
        cluster_window=3,
        subject=["P01", "P02"],
        set={"therapy": "mono"},
        level=0.8,
        simulations=300,
        seed=4,
    )
    theirs = command_line_table("forecast", tmp_path / "a.fit", *flags.split())
    pd.testing.assert_frame_equal(ours, theirs)


def test_new_subjects_come_as_frames(fit: mh.Fit) -> None:
    diary = pd.read_csv(DIARY).query("patient == 'P03'").assign(patient="new")
    baseline = pd.read_csv(SUBJECTS).query("patient == 'P03'").assign(patient="new")
    table = fit.forecast(7, diary, subjects=baseline, table="totals")
    assert list(table["subject"]) == ["new"]
    assert table["time"].item() > 7
    with pytest.raises(mh.InputError, match="mono"):
        fit.forecast(7, subjects=baseline.assign(therapy="triple"))


def test_checks_go_side_by_side(fit: mh.Fit) -> None:
    table = mh.ppc({"a": fit, "b": fit}, "paths", replicates=3, subject="P02")
    assert table.groupby("fit")["replicate"].max().to_dict() == {"a": 3, "b": 3}
    assert set(table["subject"]) == {"P02"}
    assert fit.ppc(replicates=5)["observed"][0] == pytest.approx(fit.subjects()["events"].mean())


def test_origins_and_sensitivity(fit: mh.Fit) -> None:
    assert list(fit.origins(subjects=True)["events"]) == list(fit.subjects()["events"])
    table = fit.sensitivity([3, 1], level=0.5).set_index(["factor", "variable"])["upper"]
    assert table[1, "decay"] == fit.summary(level=0.5).set_index("variable")["upper"]["decay"]
    assert table[3, "decay"] != table[1, "decay"]


def test_arviz_has_predictive_and_observed_groups(fit: mh.Fit) -> None:
    data = fit.to_arviz(log_likelihood=False)
    assert data.posterior_predictive["count"].dims == ("chain", "draw", "bin")
    assert list(data.observed_data["events"].values) == list(fit.subjects()["events"])
    replicated = data.posterior_predictive["events"].sel(subject="P02").values.ravel()
    paths = fit.ppc("paths", subject="P02", replicates=len(replicated))
    assert list(replicated) == list(paths.groupby("replicate")["events"].last())
