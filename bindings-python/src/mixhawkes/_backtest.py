"""Forecasts scored on the user's own data."""

from typing import Literal, Unpack

import pandas as pd

from ._inputs import Model, Reading, Statements, model_options, reading_options
from ._job import absolute, run
from ._tables import Data, FilePath


def backtest(
    model: Model,
    data: Data,
    after: float,
    subjects: Data | None = None,
    *,
    priors: Statements | None = None,
    step: float | None = None,
    window: float | None = None,
    table: Literal["scores", "calibration", "bins"] = "scores",
    picture: FilePath | None = None,
    simulations: int | None = None,
    chains: int | None = None,
    warmup: int | None = None,
    draws: int | None = None,
    thin: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    sampler: str | None = None,
    force: bool = False,
    progress: bool | None = None,
    **reading: Unpack[Reading],
) -> pd.DataFrame:
    """Fits on time up to `after`, forecasts each later bin from its past, and scores that.

    `step` is the length of each span that is forecast, by default a bin, and `window` is that of
    the moving average. `picture` is a file in which to draw the calibration. `simulations` are
    particles for each subject. The other arguments are those of `fit`.
    """
    settings = {
        "after": after,
        "step": step,
        "window": window,
        "table": table,
        "picture": absolute(picture),
        "simulations": simulations,
        "chains": chains,
        "warmup": warmup,
        "draws": draws,
        "thin": thin,
        "seed": seed,
        "threads": threads,
        "sampler": sampler,
        "force": force,
    }
    options = model_options(model, priors) | reading_options(reading) | settings
    tables = {"data": data, "subjects": subjects}
    return run("backtest", options, tables=tables, progress=progress).tables["backtest"]
