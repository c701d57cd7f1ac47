import arviz as az
import numpy as np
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


def test_subjects_are_left_out_one_at_a_time() -> None:
    # The last subject has four times the rate of the others.
    diary = pd.DataFrame({"id": range(12), "day": 1, "count": [10] * 11 + [40]})
    model = ["background ~ constant(1)", "offspring ~ none"]
    data = mh.fit(model, diary, chains=2, warmup=50, draws=200, seed=1).to_arviz(by="subject")
    if az.__version__.startswith("0."):
        pits = az.loo_pit(data, y="log_events")
    else:
        pits = az.loo_pit(data, var_names="log_events")["log_events"]
    # ppois(9:10, 140 / 11) is 0.18 and 0.28, and 400 draws give a standard error of 0.022.
    assert all(0.08 < pit < 0.4 for pit in np.asarray(pits)[:11])
    assert np.asarray(pits)[11] > 0.99
