import arviz as az
import numpy as np
import pandas as pd
import pytest

import mixhawkes as mh
from support import DIARY, small_fit

OBSERVED = "observed ~ counts(seizures, time = date, subject = patient)\n"


def test_loglik_without_excitation_is_poisson() -> None:
    diary = pd.DataFrame({"id": "a", "day": [1, 2, 3], "count": [2, None, 0]})
    model = "background ~ constant(1); offspring ~ none"
    table = mh.loglik(model, diary, at={"background_Intercept": np.log(3)})
    assert list(table.columns) == ["subject", "loglik", "mcse"]
    assert table["loglik"][0] == pytest.approx(np.log(3**2 / 2) - 6)


def test_arviz_and_compare_agree() -> None:
    model = OBSERVED + "background ~ constant(1) + re(gamma); offspring ~ none"
    mixed = mh.fit(model, DIARY, chains=2, draws=500, seed=1)
    pooled = mh.fit(model.replace(" + re(gamma)", ""), DIARY, chains=2, draws=500, seed=1)
    table = mh.compare({"pooled": pooled, "mixed": mixed})
    assert list(table["fit"]) == ["mixed", "pooled"]

    data = mixed.to_arviz()
    assert data.log_likelihood["events"].dims == ("chain", "draw", "subject")
    ours = mh.compare({"mixed": mixed}, subjects=True).set_index("subject")["elpd_loo"]
    loo = az.loo(data, pointwise=True)
    theirs = (loo.loo_i if az.__version__.startswith("0.") else loo.elpd_i).to_series()
    assert list(theirs[ours.index]) == pytest.approx(list(ours), abs=0.02)

    by_draw = mixed.loglik().set_index(["chain", "draw", "subject"])["loglik"]
    subject = ours.index[3]
    assert data.log_likelihood["events"].sel(subject=subject)[1, 4] == by_draw[2, 5, subject]


def test_fits_of_other_data_are_refused(fit: mh.Fit) -> None:
    shorter = small_fit(data=pd.read_csv(DIARY).iloc[:-1])
    with pytest.raises(mh.InputError, match="different data"):
        mh.compare({"all": fit, "shorter": shorter})
