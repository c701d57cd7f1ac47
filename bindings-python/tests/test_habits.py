import pickle
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest

import mixhawkes as mh
from support import SMALL

ARMS = pd.DataFrame({"id": [7, 20, 100000, 3], "arm": ["a", "b", "a", "b"], "x": [1, 2, 3, 4]})
DAYS = pd.DataFrame(
    {
        "id": np.repeat(ARMS["id"].to_numpy(), 30),
        "day": np.tile(np.arange(1, 31), 4),
        "count": np.resize([0, 2, 0, 0, 1, 0, 3], 120),
    }
)


def tiny(*model: str, priors: str | None = None) -> mh.Fit:
    return mh.fit(model, DAYS, ARMS, priors=priors, **SMALL)


@pytest.fixture(scope="module")
def both() -> mh.Fit:
    return tiny("background ~ constant(arm) + noise()", "offspring ~ exponential(arm)")


def test_priors_are_statements_of_the_model() -> None:
    given = tiny("background ~ constant(1)", priors="decay ~ gamma(3, 7)")
    written = tiny("background ~ constant(1)", "prior decay ~ gamma(3, 7)")
    assert given.draws().equals(written.draws())
    assert list(given.prior_summary().query("stated")["prior"]) == ["gamma(3, 7)"]
    checks = mh.prior_check(given, replicates=20).set_index("variable")
    assert checks.loc["event_free_share", "observed"] == 0


def test_update_uses_the_stored_data(both: mh.Fit) -> None:
    plain = tiny("background ~ constant(1) + noise()", "offspring ~ exponential(1)")
    assert both.update(". - arm").draws().equals(plain.draws())
    with pytest.raises(mh.InputError, match="needs the argument data"):
        both.update(". + x")
    assert "background_x" in both.update(". + x", DAYS, ARMS).draws()
    with pytest.raises(TypeError, match="iter"):
        both.update(iter=10)


def test_a_fit_warns_once_and_again_from_a_pickle(both: mh.Fit) -> None:
    copy = pickle.loads(pickle.dumps(both))
    with warnings.catch_warnings(record=True, action="always") as seen:
        both.summary()
        both.plot("decay")
        assert not seen
        copy.summary()
        copy.ratios()
    assert [str(one.message) for one in seen] == list(both.warnings) != []


def test_an_idle_reading_option_is_named() -> None:
    with pytest.warns(mh.MixHawkesWarning, match="Not used: sheet"):
        mh.check("background ~ constant(1)", DAYS, sheet=2)


def test_results_join_a_table_whose_ids_are_numbers(both: mh.Fit) -> None:
    joined = mh.merge(both.subjects(), ARMS, "id")
    assert list(joined["id"]) == [int(text) for text in both.subjects()["subject"]]
    assert dict(zip(joined["id"], joined["x"], strict=True)) == {7: 1, 20: 2, 100000: 3, 3: 4}
    with pytest.raises(mh.InputError, match="no row for subject 7"):
        mh.merge(both.subjects(), ARMS[1:], "id")


def test_the_spellings_of_r_and_the_command_line(both: mh.Fit, tmp_path: Path) -> None:
    assert both.summary(subjects=True).equals(both.ranef())
    assert mh.simulate(both, nsim=2, seed=1).equals(both.simulate(2, seed=1))
    assert set(mh.ppc([both, both], "qq")["fit"]) == {"fit1", "fit2"}
    new = DAYS[:3].assign(id=1, arm="a")
    assert len(both.predict(1, newdata=new, simulations=20)) == 1
    with pytest.raises(mh.InputError, match="the same argument"):
        both.forecast(1, new, newdata=new)
    spelled: dict[str, Any] = {"from": 5, "simulations": 2}
    assert both.effects(**spelled).equals(both.effects(from_=5, simulations=2))
    with pytest.raises(TypeError, match="form"):
        both.effects(form=5)
    mh.plot_data("background ~ constant(1)", DAYS, "rate", out=tmp_path / "rate.pdf")
    assert (tmp_path / "rate.pdf").read_bytes().startswith(b"%PDF")
    both.plot("decay", file=tmp_path / "decay.svg")
    assert (tmp_path / "decay.svg").read_text().startswith("<svg")


def test_fitted_values_of_a_poisson_fit_are_its_rate() -> None:
    poisson = tiny("background ~ constant(1)", "offspring ~ none")
    rate = np.exp(np.quantile(poisson.draws()["background_Intercept"], 0.5, method="inverted_cdf"))
    assert list(poisson.fitted()["fitted"]) == pytest.approx([rate] * 120)
    assert poisson.residuals("response")["residual"].sum() == pytest.approx(
        DAYS["count"].sum() - 120 * rate
    )
