from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import mixhawkes as mh

STUDY = """
replicates ~ 3
scenarios ~ grid(size = c(10, 20))
background ~ constant(1)
offspring ~ none
truth ~ values(background_Intercept = -1)
subjects ~ size
follow_up ~ 20
sampling ~ tuned(chains = 1, warmup = 10, draws = 50)
"""


def test_the_summary_is_that_of_the_fits_and_is_kept(tmp_path: Path) -> None:
    with pytest.warns(mh.MixHawkesWarning, match="6 of 6 fits did not converge"):
        result = mh.study(STUDY, keep=tmp_path, estimate="median", plot=tmp_path / "a.svg")
    assert "background_Intercept" in (tmp_path / "a.svg").read_text()
    np.testing.assert_allclose(result.summary["mean"], result.fits.groupby("size")["median"].mean())
    with pytest.warns(mh.MixHawkesWarning):
        kept = mh.study(STUDY, keep=tmp_path, replicates=4, run=False)
    assert "Only 6 of the study's 8 replicates" in kept.warnings[0]
    pd.testing.assert_frame_equal(kept.fits, result.fits)


def test_a_fault_names_its_place() -> None:
    with pytest.raises(mh.InputError, match=r"(?s)study:8:1: .*Did you mean 'follow_up'"):
        mh.study(STUDY.replace("follow_up", "followup"))
