import math
from pathlib import Path

import pandas as pd
import pytest

import mixhawkes as mh
from support import DIARY, command_line_table

pytestmark = pytest.mark.filterwarnings("ignore::mixhawkes.MixHawkesWarning")


def test_effects_are_the_command_lines(fit: mh.Fit, tmp_path: Path) -> None:
    fit.save(tmp_path / "a.fit")
    flags = "--set therapy=mono --against therapy=poly --baseline 10 --to 30 --simulations 20"
    ours = fit.effects({"therapy": "mono"}, {"therapy": "poly"}, baseline=10, to=30, simulations=20)
    theirs = command_line_table("effects", tmp_path / "a.fit", *flags.split())
    pd.testing.assert_frame_equal(ours, theirs)


def test_a_backtest_scores_three_forecasts() -> None:
    model = "observed ~ counts(seizures, time = date, subject = patient); background ~ constant(1)"
    diary = pd.read_csv(DIARY).head(600)
    scores = mh.backtest(model, diary, 100, chains=1, warmup=10, draws=20, simulations=100, seed=1)
    assert list(scores["forecast"].unique()) == ["model", "mean_so_far", "moving_average"]


def test_a_backtest_takes_a_list_of_statements_and_priors() -> None:
    diary = pd.DataFrame({"id": 1, "day": range(1, 7), "count": [1, 0, 2, 0, 1, 0]})
    model = ["background ~ constant(1)", "offspring ~ none"]
    rate = "exp(coef(background)) ~ fixed(2)"
    bins = mh.backtest(model, diary, 3, priors=rate, table="bins", draws=5, simulations=100)
    chances = bins.loc[bins["forecast"] == "model", "p_event"]
    assert list(chances) == pytest.approx([1 - math.exp(-2)] * 3)
