import warnings

import pytest

import mixhawkes as mh
from support import DIARY, MODEL, SMALL, SUBJECTS


@pytest.fixture(scope="session")
def fit() -> mh.Fit:
    """Too short to converge."""
    with warnings.catch_warnings(action="ignore", category=mh.MixHawkesWarning):
        return mh.fit(MODEL, DIARY, subjects=SUBJECTS, **SMALL)
