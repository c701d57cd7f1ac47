"""The likelihood of what was seen, and the comparison of fits by it."""

from collections.abc import Mapping
from typing import Unpack

import pandas as pd

from ._errors import InputError
from ._fit import Fit
from ._inputs import Reading, model_options, reading_options
from ._job import run
from ._tables import Data, FilePath


def loglik(
    model: FilePath,
    data: Data,
    *,
    at: "Mapping[str, float] | pd.Series[float] | str | None" = None,
    subjects: Data | None = None,
    mcse: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    **reading: Unpack[Reading],
) -> pd.DataFrame:
    """The log probability of each subject's diary, as `subject`, `loglik` and `mcse`.

    Latent events and random effects are integrated out. Other arguments are those of `fit`.

    Args:
        at: The parameters, by their names in results.
        mcse: Simulate until each subject's Monte Carlo error is this small, however long it takes.
        seed: 1 by default.
    """
    settings = {"at": at, "mcse": mcse, "seed": seed, "threads": threads}
    options = model_options(model) | reading_options(reading) | settings
    tables = {"data": data, "subjects": subjects}
    return run("loglik", options, tables=tables, progress=progress).tables["loglik"]


def compare(
    fits: Mapping[str, Fit],
    *,
    subjects: bool = False,
    threads: int | None = None,
    progress: bool | None = None,
) -> pd.DataFrame:
    """Ranks fits of the same data by PSIS-LOO, best first, with WAIC, DIC and LPML.

    Args:
        fits: The fits, by the names to show.
        subjects: Give a row for each fit and subject, with Pareto k.
    """
    if not isinstance(fits, Mapping) or not all(isinstance(fit, Fit) for fit in fits.values()):
        raise InputError('fits must map names to fits, as in compare({"m1": first, "m2": second}).')
    files = {str(name): fit._file for name, fit in fits.items()}
    options = {"subjects": subjects, "threads": threads}
    return run("compare", options, fits=files, progress=progress).tables["compare"]
