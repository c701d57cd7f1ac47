"""A fitted model."""

import html
from collections.abc import Mapping
from typing import Any, Literal, TypeAlias

import pandas as pd

from ._arviz import by_subject, to_arviz
from ._errors import InputError
from ._inputs import Reading, Statements, one_spelling, prior_statements, statements
from ._job import Reply, absolute, run, warn
from ._pictures import Pictures
from ._prediction import Predictions
from ._tables import Data, FilePath

IntervalKind: TypeAlias = Literal["hdi", "eti"]
_SAMPLING = ("chains", "warmup", "draws", "thin", "seed", "threads", "sampler", "probe")
_DRAWS_WITHOUT_LOGLIK = 50


class Fit(Predictions, Pictures):
    """A posterior, made by `fit` or `load`.

    It holds the bytes of its fit file, patient data included, so it pickles and needs no
    particular JVM. Tables are pandas data frames, with the command line's columns.
    """

    # A pickle of the first release has neither.
    _sampling: Mapping[str, object] = {}
    _warned = False

    def __init__(self, reply: Reply, settings: Mapping[str, object] | None = None) -> None:
        # Pickles hold these attributes by name, so they are plain values and keep their names.
        self._file = reply.files["fit"]
        self._printed = reply.texts["printed"]
        self._model = reply.texts["model"]
        self._seed = int(reply.texts["seed"])
        self._converged = bool(reply.tables["overview"]["converged"].iloc[0])
        self._notes = reply.notes
        self._warnings = reply.warnings
        self._sampling = {name: (settings or {}).get(name) for name in _SAMPLING}
        self._warned = True

    def __getstate__(self) -> dict[str, object]:
        """Whoever opens the pickle has yet to be warned."""
        return self.__dict__ | {"_warned": False}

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

    def summary(
        self,
        *,
        level: float = 0.95,
        interval: IntervalKind = "hdi",
        ratios: bool = False,
        subjects: bool = False,
        variation: bool = False,
    ) -> pd.DataFrame:
        """A row for each population variable. Coefficients are on the log scale.

        `lower` and `upper` bound a highest-density ("hdi") or equal-tailed ("eti") interval.
        As on the command line, a flag asks for the table of the method with its name.
        """
        flags = {"ratios": ratios, "subjects": subjects, "variation": variation}
        return self._estimates("summary", level, interval, **flags)

    def ratios(self, *, level: float = 0.95, interval: IntervalKind = "hdi") -> pd.DataFrame:
        """Rate ratios, and clustering by pattern of offspring factors, laid out as `summary`."""
        return self._estimates("ratios", level, interval)

    def subjects(self, *, level: float = 0.95, interval: IntervalKind = "hdi") -> pd.DataFrame:
        """A row for each subject: background rate, jump size and branching ratio."""
        return self._estimates("subjects", level, interval)

    ranef = subjects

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

    def fitted(
        self,
        *,
        level: float = 0.95,
        replicates: int | None = None,
        ndraws: int | None = None,
        threads: int | None = None,
    ) -> pd.DataFrame:
        """Each tracked bin's expected count: its posterior median and equal-tailed interval.

        It is given the subject's random effects but not its earlier events, with spells and noise
        at their means. `replicates`, or `ndraws`, is the number of draws to use; 200 by default.
        """
        self._warn_once()
        replicates = one_spelling(replicates=replicates, ndraws=ndraws)
        reply = self._run("fitted", level=level, replicates=replicates, threads=threads)
        return reply.tables["fitted"]

    def residuals(
        self, type: Literal["quantile", "response"] = "quantile", *, threads: int | None = None
    ) -> pd.DataFrame:
        """The one-step-ahead residuals of `ppc`, or each bin's observed count less `fitted`."""
        self._warn_once()
        return self._run("residuals", type=type, threads=threads).tables["residuals"]

    def prior_summary(self) -> pd.DataFrame:
        """Each parameter's `prior`, the `target` that it describes, and whether it was `stated`."""
        return self._run("prior_summary").tables["prior_summary"]

    def to_arviz(
        self, *, log_likelihood: bool = True, by: Literal["bin", "subject"] = "bin"
    ) -> Any:
        """The draws as an InferenceData under ArviZ 0.x, or as a DataTree under 1.x.

        The predictive and observed groups hold `events` by subject and `count` by tracked bin.
        The log likelihood, which `arviz.loo` needs, is by subject; leaving it out saves time.

        `by="subject"` suits `arviz.loo_pit` and `arviz.plot_ppc`. Every group then has the same
        draws, and the one variable `log_events`: the log of each subject's total, plus a uniform
        number from 0.5 to 1.5 to break ties. Its replicates have new random effects, as leaving
        out a subject requires.
        """
        if by == "subject":
            draws = self.draws()
            loglik = self.loglik() if log_likelihood else None
            kept = (draws if loglik is None else loglik)["draw"].unique()
            if loglik is None:
                kept = kept[:: max(1, len(kept) // _DRAWS_WITHOUT_LOGLIK)]
            totals = self._run("log_totals", at_draws=",".join(map(str, kept))).tables["log_totals"]
            return by_subject(draws[draws["draw"].isin(kept)], totals, loglik)
        if by != "bin":
            raise InputError("by must be one of bin, subject.")
        counts = self._run("predictive").tables["predictive"]
        return to_arviz(self.draws(), counts, self.loglik() if log_likelihood else None)

    def simulate(
        self, replicates: int | None = None, *, seed: int | None = None, nsim: int | None = None
    ) -> pd.DataFrame:
        """Posterior predictive diaries of the fit's own subjects, told apart by `replicate`.

        `replicates`, or `nsim`, is 1 by default.
        """
        replicates = one_spelling(replicates=replicates, nsim=nsim)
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
        reply = run("extend", options, fits={"fit": self._file}, progress=progress)
        return Fit(reply, {**self._sampling, "draws": draws})

    def update(
        self,
        model: Statements | None = None,
        data: Data | None = None,
        subjects: Data | None = None,
        *,
        priors: Statements | None = None,
        progress: bool | None = None,
        **settings: Any,
    ) -> "Fit":
        """Refits with changes, on the data that this fit stores unless `data` is given.

        Each statement of `model` replaces the one with the same left side, and a dot stands for
        what is there: "offspring ~ . + arm". With no left side, ". - arm" takes a term from both
        parts, and ". + age" adds one to the background. Other arguments are those of `fit`.
        """
        known = {*_SAMPLING, "out", "resume", "force", *Reading.__annotations__}
        for name in settings.keys() - known:
            raise TypeError(f"got an unexpected keyword argument {name!r}")
        changes = "\n".join([*statements(model), *prior_statements(priors)])
        revised = self._run("revise", changes=changes).texts
        if data is None and revised["lack"]:
            raise InputError(f"{revised['lack']}, so update() needs the argument data.")
        settings = {**self._sampling, **settings, "out": absolute(settings.get("out"))}
        reply = run(
            "refit" if data is None else "fit",
            settings | {"model_text": revised["printed"]},
            tables={"data": data, "subjects": subjects},
            fits={"fit": self._file} if data is None else None,
            progress=progress,
        )
        return Fit(reply, settings)

    def save(
        self,
        path: FilePath | None = None,
        *,
        force: bool = False,
        file: FilePath | None = None,
        out: FilePath | None = None,
    ) -> None:
        """Writes the fit file atomically. Only with `force` does it replace what is not a fit."""
        self._run("save", path=absolute(one_spelling(path=path, file=file, out=out)), force=force)

    def _run(self, command: str, **options: object) -> Reply:
        return run(command, options, fits={"fit": self._file})

    def _estimates(self, command: str, level: float, interval: str, **flags: bool) -> pd.DataFrame:
        table = self._run(command, level=level, interval=interval, **flags).tables[command]
        table.attrs.update(level=level, interval=interval)
        self._warn_once()
        return table

    def _warn_once(self) -> None:
        if not self._warned:
            self._warned = True
            warn(self._warnings)

    def __repr__(self) -> str:
        warnings = (f"Warning: {text}" for text in self._warnings)
        return "\n\n".join([self._printed.rstrip(), *warnings])

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(repr(self))}</pre>"
