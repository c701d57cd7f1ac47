import arviz as az
import pandas as pd
import pytest

import mixhawkes as mh
from support import SUBJECTS, small_fit


def test_arviz_sees_the_same_chains(fit: mh.Fit) -> None:
    data = fit.to_arviz(log_likelihood=False)
    draws = fit.draws()
    assert data.posterior["decay"].dims == ("chain", "draw")
    assert list(data.posterior["decay"].values[1]) == list(draws[draws["chain"] == 2]["decay"])
    ours = fit.summary().set_index("variable")["rhat"]
    assert float(az.rhat(data, var_names="decay")["decay"]) == pytest.approx(ours["decay"])


def test_a_level_may_hold_a_slash() -> None:
    subjects = pd.read_csv(SUBJECTS).replace({"therapy": {"poly": "two/day"}})
    names = small_fit(subjects=subjects).to_arviz(log_likelihood=False).posterior.data_vars
    assert sum(name.startswith("background_therapytwo") for name in names) == 1
