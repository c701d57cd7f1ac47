"""The commands that start from a model or a file."""

import os
from collections.abc import Mapping
from typing import Literal, Unpack, cast

import pandas as pd

from ._errors import InputError
from ._fit import Fit
from ._inputs import (
    Model,
    Reading,
    Statements,
    model_options,
    one_spelling,
    reading_options,
    refuse_with_fit,
)
from ._job import absolute, run
from ._tables import Data, FilePath


class Text(str):
    """A string that a console or a notebook shows as it would be printed."""

    __slots__ = ()

    def __repr__(self) -> str:
        return str(self)


def check(
    model: Model | Data | None = None,
    data: Data | None = None,
    subjects: Data | None = None,
    *,
    priors: Statements | None = None,
    **reading: Unpack[Reading],
) -> str:
    """The model with its defaults filled in, and how the data are understood. Samples nothing.

    The arguments are those of `fit`. Given only a diary, it proposes a model to start from.
    """
    options = reading_options(reading)
    if data is None and not isinstance(model, str | os.PathLike | list | tuple):
        model, data = None, cast("Data | None", model)
    if model is not None:
        options |= model_options(cast("Model", model), priors)
    elif priors is not None:
        raise InputError("priors go with a model. Give one.")
    return Text(run("check", options, tables={"data": data, "subjects": subjects}).texts["printed"])


def fit(
    model: Model,
    data: Data,
    subjects: Data | None = None,
    *,
    priors: Statements | None = None,
    chains: int | None = None,
    warmup: int | None = None,
    draws: int | None = None,
    thin: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    sampler: str | None = None,
    out: FilePath | None = None,
    resume: bool = False,
    force: bool = False,
    probe: bool = True,
    progress: bool | None = None,
    **reading: Unpack[Reading],
) -> Fit:
    """Fits a model to a diary.

    Args:
        model: The model's text, a list of its statements, or the path of a model file.
        data: The diary: a path, a pandas, polars or pyarrow table, or any Arrow stream.
        subjects: Covariates, with a row for each subject, in any of the same forms.
        priors: One or a list, such as "decay ~ gamma(2, 2)", with or without the word prior.
        chains: 4 by default.
        warmup: Sweeps that each chain discards.
        draws: Draws per chain. By default, sampling goes on until the chains converge.
        thin: Sweeps per draw.
        seed: By default one is chosen, and kept in `Fit.seed`.
        threads: All processors by default. It has no effect on the draws.
        sampler: "tuned" by default.
        out: A file to save the fit in, with checkpoints on the way.
        resume: Go on from the checkpoint of `out`, or extend that fit to `draws`.
        force: Let `out` replace a file that is not a fit.
        probe: When sampling to convergence, also ask if the clustering is a wandering rate.
        progress: Whether to show a bar. By default it shows in a terminal or a notebook.
        **reading: na, sheet, subjects_sheet, date_order, decimal, encoding, delimiter
            and time_zone.

    Raises:
        InputError: For a fault in the call, the model or the data.
    """
    settings = {
        "chains": chains,
        "warmup": warmup,
        "draws": draws,
        "thin": thin,
        "seed": seed,
        "threads": threads,
        "sampler": sampler,
        "out": absolute(out),
        "resume": resume,
        "force": force,
        "probe": probe,
    }
    options = model_options(model, priors) | reading_options(reading) | settings
    tables = {"data": data, "subjects": subjects}
    return Fit(run("fit", options, tables=tables, progress=progress), settings)


def load(path: FilePath | None = None, *, file: FilePath | None = None) -> Fit:
    """Opens a fit that Python, R, Java or the command line saved."""
    return Fit(run("load", {"path": absolute(one_spelling(path=path, file=file))}))


def simulate(
    model: Model | Fit,
    data: Data | None = None,
    *,
    at: "Mapping[str, float] | pd.Series[float] | str | None" = None,
    subjects: Data | None = None,
    n_subjects: int | None = None,
    follow_up: float | None = None,
    missing: float | None = None,
    dropout: float | None = None,
    seed: int | None = None,
    priors: Statements | None = None,
    replicates: int | None = None,
    nsim: int | None = None,
    **reading: Unpack[Reading],
) -> pd.DataFrame:
    """Draws a diary from a model, as a table that the same model fits.

    Args:
        model: As for `fit`. Or a fit, with `replicates` or `nsim`, as for `Fit.simulate`.
        data: A diary whose subjects and tracking to copy. Without it, the subjects are new.
        at: The parameters, by their names in results.
        subjects: Covariates, with a row for each subject.
        n_subjects: How many new subjects, if there is no `subjects`.
        follow_up: How long new subjects are followed.
        missing: The untracked share of new subjects' time.
        dropout: The rate at which new subjects leave the study, per bin.
        seed: By default one is chosen, and noted.
        **reading: As for `fit`.
    """
    settings = {
        "at": at,
        "n_subjects": n_subjects,
        "follow_up": follow_up,
        "missing": missing,
        "dropout": dropout,
    }
    replicates = one_spelling(replicates=replicates, nsim=nsim)
    if isinstance(model, Fit):
        refuse_with_fit(data=data, subjects=subjects, priors=priors, **settings, **reading)
        return model.simulate(replicates, seed=seed)
    options = model_options(model, priors) | reading_options(reading) | settings
    options |= {"seed": seed, "replicates": replicates}
    return run("simulate", options, tables={"data": data, "subjects": subjects}).tables["simulate"]


def prior_check(
    model: Model | Fit,
    data: Data | None = None,
    subjects: Data | None = None,
    *,
    priors: Statements | None = None,
    table: Literal["summary", "replicates"] = "summary",
    replicates: int | None = None,
    level: float = 0.95,
    seed: int | None = None,
    threads: int | None = None,
    progress: bool | None = None,
    **reading: Unpack[Reading],
) -> pd.DataFrame:
    """What the priors alone expect of the data's subjects, or of a fit's. Nothing is fitted.

    The variables are the median subject's events per unit of time, the shares of subjects who are
    free of events and who run away, and the parameters. A subject runs away on passing 1,000 events
    and 20 times its own, and its rate then counts as infinite.

    Args:
        table: Equal-tailed intervals beside what was observed, or a row for each replicate.
        replicates: Simulated copies of the data; 200 by default.
        seed: 1 by default.
    """
    if table not in ("summary", "replicates"):
        raise InputError("table must be one of summary, replicates.")
    options: dict[str, object] = {
        "replicates": replicates,
        "level": level,
        "seed": seed,
        "threads": threads,
    }
    if isinstance(model, Fit):
        refuse_with_fit(data=data, subjects=subjects, priors=priors, **reading)
        fits = {"fit": model._file}
        return run("prior_check", options, fits=fits, progress=progress).tables[table]
    options |= model_options(model, priors) | reading_options(reading)
    tables = {"data": data, "subjects": subjects}
    return run("prior_check", options, tables=tables, progress=progress).tables[table]
