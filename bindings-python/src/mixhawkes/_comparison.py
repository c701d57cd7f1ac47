"""The likelihood of what was seen, and the comparison of fits by it."""

from collections.abc import Mapping, Sequence
from typing import Unpack

import pandas as pd

from ._fit import Fit
from ._inputs import Model, Reading, Statements, model_options, reading_options, refuse_with_fit
from ._job import run
from ._prediction import fit_files
from ._tables import Data


def loglik(
    model: Model | Fit,
    data: Data | None = None,
    *,
    at: "Mapping[str, float] | pd.Series[float] | str | None" = None,
    subjects: Data | None = None,
    priors: Statements | None = None,
    mcse: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    **reading: Unpack[Reading],
) -> pd.DataFrame:
    """The log probability of each subject's diary, as `subject`, `loglik` and `mcse`.

    Latent events and random effects are integrated out. Other arguments are those of `fit`.
    Given a fit alone, it is `Fit.loglik`.

    Args:
        at: The parameters, by their names in results.
        mcse: Simulate until each subject's Monte Carlo error is this small, however long it takes.
        seed: 1 by default.
    """
    if isinstance(model, Fit):
        refuse_with_fit(data=data, at=at, subjects=subjects, priors=priors, **reading)
        refuse_with_fit(mcse=mcse, seed=seed)
        return model.loglik(threads=threads, progress=progress)
    settings = {"at": at, "mcse": mcse, "seed": seed, "threads": threads}
    options = model_options(model, priors) | reading_options(reading) | settings
    tables = {"data": data, "subjects": subjects}
    return run("loglik", options, tables=tables, progress=progress).tables["loglik"]


def compare(
    fits: Fit | Mapping[str, Fit] | Sequence[Fit],
    *more: Fit,
    subjects: bool = False,
    threads: int | None = None,
    progress: bool | None = None,
) -> pd.DataFrame:
    """Ranks fits of the same data by PSIS-LOO, best first, with WAIC, DIC and LPML.

    Args:
        fits: The fits, by the names to show. Without names they are fit1, fit2 and so on.
        subjects: Give a row for each fit and subject, with Pareto k.
    """
    files = fit_files([fits, *more] if more else fits)
    options = {"subjects": subjects, "threads": threads}
    return run("compare", options, fits=files, progress=progress).tables["compare"]
