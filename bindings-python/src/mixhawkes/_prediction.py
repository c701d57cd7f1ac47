"""Checks, forecasts and other tables that are simulated from a fit."""

from collections.abc import Mapping, Sequence
from typing import Literal, TypeAlias, Unpack

import pandas as pd

from ._errors import InputError
from ._inputs import Reading, one_spelling, reading_options
from ._job import run
from ._tables import Data

Ids: TypeAlias = str | int | Sequence[str | int]
CheckTable: TypeAlias = Literal[
    "summary", "subjects", "replicates", "trajectories", "paths", "residuals", "qq", "counts"
]


class Predictions:
    """The methods of `Fit` that simulate.

    `seed` is by default the fit's own, `threads` has no effect on a result, and `progress` says
    whether to show a bar.
    """

    _file: bytes

    def ppc(
        self,
        table: CheckTable = "summary",
        *,
        replicates: int | None = None,
        subject: Ids | None = None,
        seed: int | None = None,
        threads: int | None = None,
        progress: bool | None = None,
    ) -> pd.DataFrame:
        """Posterior predictive checks: see `mixhawkes.ppc`."""
        return ppc(
            {"fit": self},
            table,
            replicates=replicates,
            subject=subject,
            seed=seed,
            threads=threads,
            progress=progress,
        )

    def forecast(
        self,
        horizon: float,
        data: Data | None = None,
        *,
        newdata: Data | None = None,
        subjects: Data | None = None,
        set: Mapping[str, str | float | bool] | None = None,
        step: float | None = None,
        cluster_events: int | None = None,
        cluster_window: float | None = None,
        table: Literal["steps", "totals", "simulations"] = "steps",
        subject: Ids | None = None,
        level: float = 0.95,
        simulations: int | None = None,
        seed: int | None = None,
        threads: int | None = None,
        progress: bool | None = None,
        **reading: Unpack[Reading],
    ) -> pd.DataFrame:
        """Events from the end of each diary on. This is a research tool, not a medical device.

        Args:
            horizon: How far ahead, in the fit's unit of time.
            data: The diary of subjects who were not in the fit. Nothing is refitted.
            newdata: Another name for `data`.
            subjects: Their covariates, with or without a diary.
            set: The values that covariates take from the end of each diary on.
            step: By default the width of a bin, or 1 for exact times.
            cluster_events: The fewest events in a cluster; 3 by default.
            cluster_window: They fall within this long; the default is that of `step`.
            table: A row for each subject and step, for each subject, or for each simulation too.
            subject: The only subjects to forecast.
            level: The probability in an interval, which is equal-tailed.
            simulations: Futures for each subject; 4,000 by default.
            **reading: As for `fit`.
        """
        options = {
            "horizon": horizon,
            "set": set,
            "step": step,
            "cluster_events": cluster_events,
            "cluster_window": cluster_window,
            "table": table,
            "subject": subject,
            "level": level,
            "simulations": simulations,
            "seed": seed,
            "threads": threads,
        }
        return run(
            "forecast",
            options | reading_options(reading),
            tables={"data": one_spelling(data=data, newdata=newdata), "subjects": subjects},
            fits={"fit": self._file},
            progress=progress,
        ).tables["forecast"]

    predict = forecast

    def effects(
        self,
        set: Mapping[str, str | float | bool] | None = None,
        against: Mapping[str, str | float | bool] | None = None,
        *,
        from_: float | None = None,
        to: float | None = None,
        baseline: float | None = None,
        cluster_events: int | None = None,
        cluster_window: float | None = None,
        level: float = 0.95,
        interval: Literal["eti", "hdi"] = "eti",
        simulations: int | None = None,
        seed: int | None = None,
        threads: int | None = None,
        progress: bool | None = None,
        **keyword: float,
    ) -> pd.DataFrame:
        """Compares two settings of covariates. `event_ratio` is the effect on all events.

        By default each level of each factor is set against its first. Events are counted between
        `from_` and `to`. With `baseline`, the settings start at that time, and percent change is
        from the time before it. `simulations` are runs of the cohort, for the endpoints.
        """
        for name in keyword.keys() - {"from"}:
            raise TypeError(f"got an unexpected keyword argument {name!r}")
        options = {
            "set": set,
            "against": against,
            "from": one_spelling(from_=from_, **keyword),
            "to": to,
            "baseline": baseline,
            "cluster_events": cluster_events,
            "cluster_window": cluster_window,
            "level": level,
            "interval": interval,
            "simulations": simulations,
            "seed": seed,
            "threads": threads,
        }
        reply = run("effects", options, fits={"fit": self._file}, progress=progress)
        return reply.tables["effects"]

    def origins(
        self, *, subjects: bool = False, threads: int | None = None, progress: bool | None = None
    ) -> pd.DataFrame:
        """The share of each tracked bin or event that is background.

        With `subjects`, a row for each subject, with the events expected in untracked time.
        """
        options = {"subjects": subjects, "threads": threads}
        return run("origins", options, fits={"fit": self._file}, progress=progress).tables[
            "origins"
        ]

    def sensitivity(
        self,
        factors: Sequence[float] | None = None,
        *,
        reported: Sequence[float] | None = None,
        level: float = 0.95,
        interval: Literal["hdi", "eti"] = "hdi",
        threads: int | None = None,
        progress: bool | None = None,
    ) -> pd.DataFrame:
        """Refits with the background rate `factors` times higher in untracked time.

        The factors are 0.5, 1, 2 and 4 by default. `reported` gives probabilities that an event
        is written down; they are 0.25, 0.5, 0.75 and 1 by default, if the model has `reported`.
        """
        options = {
            "factors": factors,
            "reported": reported,
            "level": level,
            "interval": interval,
            "threads": threads,
        }
        reply = run("sensitivity", options, fits={"fit": self._file}, progress=progress)
        return reply.tables["sensitivity"]


def ppc(
    fits: Predictions | Mapping[str, Predictions] | Sequence[Predictions],
    table: CheckTable = "summary",
    *,
    replicates: int | None = None,
    subject: Ids | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: bool | None = None,
) -> pd.DataFrame:
    """Posterior predictive checks of fits, side by side. A warning names whatever is flagged.

    Args:
        fits: The fits, by the names to show.
        table: Which table to give. "subjects" lists those that fit worst first.
        replicates: Simulated copies of the data; 200 by default.
        subject: Whose trajectories, counts or rows to give.
    """
    options = {
        "table": table,
        "replicates": replicates,
        "subject": subject,
        "seed": seed,
        "threads": threads,
    }
    return run("ppc", options, fits=fit_files(fits), progress=progress).tables["ppc"]


def fit_files(fits: object) -> dict[str, bytes]:
    """The files of a fit, a list of fits or a mapping of them, by the names to show."""
    if isinstance(fits, list | tuple):
        fits = {f"fit{number}": fit for number, fit in enumerate(fits, 1)}
    named = {"fit": fits} if isinstance(fits, Predictions) else fits
    if not isinstance(named, Mapping) or not all(
        isinstance(fit, Predictions) for fit in named.values()
    ):
        raise InputError(
            'fits must be a fit, a list of fits, or map names to fits, as in {"m1": first}. '
            "To draw data alone, use plot_data."
        )
    return {str(name): fit._file for name, fit in named.items()}
