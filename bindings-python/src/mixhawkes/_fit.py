"""A fitted model."""

import html
from typing import Any, Literal, TypeAlias

import pandas as pd

from ._arviz import to_arviz
from ._job import Reply, absolute, run, warn
from ._pictures import Pictures
from ._prediction import Predictions
from ._tables import FilePath

IntervalKind: TypeAlias = Literal["hdi", "eti"]


class Fit(Predictions, Pictures):
    """A posterior, made by `fit` or `load`.

    It holds the bytes of its fit file, patient data included, so it pickles and needs no
    particular JVM. Tables are pandas data frames, with the command line's columns.
    """

    def __init__(self, reply: Reply) -> None:
        # Pickles hold these attributes by name, so they are plain values and keep their names.
        self._file = reply.files["fit"]
        self._printed = reply.texts["printed"]
        self._model = reply.texts["model"]
        self._seed = int(reply.texts["seed"])
        self._converged = bool(reply.tables["overview"]["converged"].iloc[0])
        self._notes = reply.notes
        self._warnings = reply.warnings

    @property
    def model(self) -> str:
        """The model's text, with every default filled in."""
        return self._model

    @property
    def seed(self) -> int:
        """The seed that gives these draws again."""
        return self._seed

    @property
    def converged(self) -> bool:
        """Whether every population variable meets the limits on R-hat and ESS."""
        return self._converged

    @property
    def notes(self) -> tuple[str, ...]:
        """How the input was understood."""
        return self._notes

    @property
    def warnings(self) -> tuple[str, ...]:
        """Reasons to doubt the result."""
        return self._warnings

    def summary(self, *, level: float = 0.95, interval: IntervalKind = "hdi") -> pd.DataFrame:
        """A row for each population variable. Coefficients are on the log scale.

        `lower` and `upper` bound a highest-density ("hdi") or equal-tailed ("eti") interval.
        """
        return self._estimates("summary", level, interval)

    def ratios(self, *, level: float = 0.95, interval: IntervalKind = "hdi") -> pd.DataFrame:
        """Rate ratios, and clustering by pattern of offspring factors, laid out as `summary`."""
        return self._estimates("ratios", level, interval)

    def subjects(self, *, level: float = 0.95, interval: IntervalKind = "hdi") -> pd.DataFrame:
        """A row for each subject: background rate, jump size and branching ratio."""
        return self._estimates("subjects", level, interval)

    def variation(self, *, level: float = 0.95, interval: IntervalKind = "hdi") -> pd.DataFrame:
        """The share of the variance of a count that each `source` gives, for each `window`."""
        return self._estimates("variation", level, interval)

    def draws(self, *, subjects: bool = False) -> pd.DataFrame:
        """`chain` and `draw`, from 1, then each population variable, or each subject's rates."""
        command = "subject_draws" if subjects else "draws"
        return self._run(command).tables[command]

    def loglik(self, *, threads: int | None = None, progress: bool | None = None) -> pd.DataFrame:
        """`chain`, `draw`, `subject` and `loglik`: the log probability of each diary at each draw.

        It is computed on first use, and kept for the session.
        """
        options = {"threads": threads}
        tables = run("pointwise", options, fits={"fit": self._file}, progress=progress).tables
        labels = tables["subjects"].merge(tables["draws"], how="cross")
        return labels[["chain", "draw", "subject"]].join(tables["values"])

    def to_arviz(self, *, log_likelihood: bool = True) -> Any:
        """The draws as an InferenceData under ArviZ 0.x, or as a DataTree under 1.x.

        The predictive and observed groups hold `events` by subject and `count` by tracked bin.
        The log likelihood, which `arviz.loo` needs, is by subject; leaving it out saves time.
        """
        counts = self._run("predictive").tables["predictive"]
        return to_arviz(self.draws(), counts, self.loglik() if log_likelihood else None)

    def simulate(self, replicates: int = 1, *, seed: int | None = None) -> pd.DataFrame:
        """Posterior predictive diaries of the fit's own subjects, told apart by `replicate`."""
        return self._run("replicates", replicates=replicates, seed=seed).tables["replicates"]

    def extend(
        self,
        draws: int,
        *,
        threads: int | None = None,
        out: FilePath | None = None,
        force: bool = False,
        progress: bool | None = None,
    ) -> "Fit":
        """A new fit with `draws` per chain in all, as if that many had been asked for at first."""
        options = {"draws": draws, "threads": threads, "out": absolute(out), "force": force}
        return Fit(run("extend", options, fits={"fit": self._file}, progress=progress))

    def save(self, path: FilePath, *, force: bool = False) -> None:
        """Writes the fit file atomically. Only with `force` does it replace what is not a fit."""
        self._run("save", path=absolute(path), force=force)

    def _run(self, command: str, **options: object) -> Reply:
        return run(command, options, fits={"fit": self._file})

    def _estimates(self, command: str, level: float, interval: str) -> pd.DataFrame:
        table = self._run(command, level=level, interval=interval).tables[command]
        table.attrs.update(level=level, interval=interval)
        warn(self._warnings)
        return table

    def __repr__(self) -> str:
        warnings = (f"Warning: {text}" for text in self._warnings)
        return "\n\n".join([self._printed.rstrip(), *warnings])

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(repr(self))}</pre>"
