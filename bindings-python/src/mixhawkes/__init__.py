"""Bayesian mixed Hawkes processes for event diaries.

Every number is computed in Java, which starts on first use.
"""

from importlib.metadata import version as _version

from ._backtest import backtest
from ._commands import check, fit, load, prior_check, simulate
from ._comparison import compare, loglik
from ._errors import (
    InputError,
    InternalError,
    JavaError,
    MixHawkesError,
    MixHawkesWarning,
    OutOfMemoryError,
)
from ._fit import Fit
from ._merge import merge
from ._pictures import Picture, plot, plot_data, report
from ._prediction import ppc
from ._study import StudyResult, study

__version__ = _version("mixhawkes")
__all__ = [
    "Fit",
    "InputError",
    "InternalError",
    "JavaError",
    "MixHawkesError",
    "MixHawkesWarning",
    "OutOfMemoryError",
    "Picture",
    "StudyResult",
    "backtest",
    "check",
    "compare",
    "fit",
    "load",
    "loglik",
    "merge",
    "plot",
    "plot_data",
    "ppc",
    "prior_check",
    "report",
    "simulate",
    "study",
]

# Tracebacks and pickles then name the public place, which never moves.
for _name in __all__:
    globals()[_name].__module__ = __name__
