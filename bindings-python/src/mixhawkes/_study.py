"""Simulation studies."""

from dataclasses import dataclass, field
from typing import Literal

import pandas as pd

from . import _job
from ._inputs import model_options
from ._tables import FilePath


@dataclass(frozen=True, eq=False)
class StudyResult:
    """The results of a simulation study.

    Attributes:
        summary: Bias, coverage and power, with a row for each scenario, model and variable.
        fits: Each fit's estimates, with a row for each scenario, model, replicate and variable.
        warnings: Of failed and unconverged fits, and of missing replicates.
    """

    summary: pd.DataFrame
    fits: pd.DataFrame = field(repr=False)
    warnings: tuple[str, ...]


def study(
    study: FilePath,
    *,
    replicates: int | None = None,
    keep: FilePath | None = None,
    threads: int | None = None,
    run: bool = True,
    estimate: Literal["mean", "median"] = "mean",
    plot: FilePath | None = None,
    progress: bool | None = None,
) -> StudyResult:
    """Runs a simulation study, or the part of it that has not been run.

    Args:
        study: The path of a study file, or its text.
        replicates: For each scenario, in place of the study's own number.
        keep: The folder in which replicates are kept as they end. By default it is
            NAME.replicates beside NAME.study, and those of a text are not kept.
        threads: All processors by default. It has no effect on the results.
        run: If false, the replicates that are kept are summarised and none is run.
        estimate: The figure of each posterior that is taken as its estimate.
        plot: An .svg or .png file in which to draw the estimates against the truth.
        progress: Whether to show a bar. By default it shows in a terminal or a notebook.

    Raises:
        InputError: For a fault in the call or the study.
    """
    settings = {
        "replicates": replicates,
        "keep": _job.absolute(keep),
        "threads": threads,
        "run": run,
        "estimate": estimate,
        "plot": _job.absolute(plot),
    }
    reply = _job.run("study", model_options(study) | settings, progress=progress)
    return StudyResult(reply.tables["summary"], reply.tables["fits"], reply.warnings)
