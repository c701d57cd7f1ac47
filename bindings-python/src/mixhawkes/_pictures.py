"""Pictures and reports, which Java draws."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, TypeAlias, Unpack

import pandas as pd

from ._errors import InputError
from ._inputs import Model, Reading, model_options, one_spelling, reading_options
from ._job import Reply, absolute, run
from ._prediction import Ids, fit_files
from ._tables import Data, FilePath

DataKind: TypeAlias = Literal["diary", "rate", "cohort", "mcf", "change"]
Kind: TypeAlias = Literal[
    DataKind,
    "trace",
    "rank",
    "forest",
    "terms",
    "background",
    "path",
    "decay",
    "subjects",
    "groups",
    "statistics",
    "trajectories",
    "residuals",
    "forecast",
    "sensitivity",
]
SlowPart: TypeAlias = Literal["checks", "comparison"]


@dataclass(frozen=True, repr=False, eq=False)
class Picture:
    """A picture, which a notebook shows. `data` holds the numbers that were drawn."""

    title: str
    caption: str
    svg: str
    png: bytes
    data: pd.DataFrame
    pdf: bytes = b""

    def save(self, path: FilePath) -> None:
        """Writes SVG, PNG or PDF, by the ending of the name."""
        file = Path(path).expanduser()
        formats = {".svg": self.svg.encode(), ".png": self.png, ".pdf": self.pdf}
        content = formats.get(file.suffix.lower())
        if content is None:
            raise InputError(f"A picture's name must end in .svg, .png or .pdf, but is {file}.")
        file.write_bytes(content)

    def __repr__(self) -> str:
        return f"{self.title}. {self.caption}\n(A picture: see it in a notebook, or save() it.)"

    def _repr_svg_(self) -> str:
        return self.svg

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        return self.png, {"width": 720}


def picture_from(reply: Reply, file: FilePath | None = None) -> Picture:
    texts, files, table = reply.texts, reply.files, reply.tables["picture"]
    picture = Picture(
        texts["title"], texts["caption"], texts["svg"], files["png"], table, files["pdf"]
    )
    if file is not None:
        picture.save(file)
    return picture


class Pictures:
    """The methods of `Fit` that draw."""

    _file: bytes

    def plot(
        self, kind: Kind = "trace", *, progress: bool | None = None, **options: Any
    ) -> Picture:
        """A picture of this fit or of its data: see `mixhawkes.plot`."""
        return plot({"fit": self}, kind, progress=progress, **options)

    def report(self, path: FilePath | None = None, **options: Any) -> Path:
        """Writes a page of HTML on this fit: see `mixhawkes.report`."""
        return report({"fit": self}, path, **options)


def plot(
    fits: Pictures | Mapping[str, Pictures] | Sequence[Pictures],
    kind: Kind = "trace",
    *,
    progress: bool | None = None,
    **options: Any,
) -> Picture:
    """A picture of a fit, or of several side by side under their names.

    Every picture takes `title`, `hide_ids`, and `file` (or `path` or `out`) to save it.
    The other options depend on the kind:

    - "diary": `subject`. "rate" and "cohort": `by`, a factor such as the arm.
    - "mcf": `by`, `replicates` and `seed`.
    - "change": `by`, and `baseline` or else `baseline_rate` with `baseline_per`.
    - "trace" and "rank": `variable`.
    - "forest", "background", "decay" and "subjects": `level` and `interval`.
    - "terms": `term`, `level` and `interval`.
    - "path": `subject`, `level`, `interval` and `threads`.
    - "groups", "statistics", "trajectories" and "residuals": those of `ppc`, but for `table`.
    - "forecast": those of `Fit.forecast`, but for `table`.
    - "sensitivity": those of `Fit.sensitivity`.
    """
    file = one_spelling(**{name: options.pop(name, None) for name in ("file", "path", "out")})
    options["data"] = one_spelling(data=options.get("data"), newdata=options.pop("newdata", None))
    given = [name for name, value in options.items() if value is not None]
    tables = {name: options.pop(name, None) for name in ("data", "subjects")}
    options |= {"kind": kind, "given": given}
    reply = run("plot", options, tables=tables, fits=fit_files(fits), progress=progress)
    return picture_from(reply, file)


def plot_data(
    model: Model,
    data: Data,
    kind: DataKind = "diary",
    *,
    subjects: Data | None = None,
    subject: Ids | None = None,
    hide_ids: bool = False,
    file: FilePath | None = None,
    path: FilePath | None = None,
    out: FilePath | None = None,
    title: str | None = None,
    by: str | None = None,
    baseline: float | None = None,
    baseline_rate: str | None = None,
    baseline_per: float | None = None,
    **reading: Unpack[Reading],
) -> Picture:
    """A picture of data, read as `fit` would read them. Nothing is fitted.

    `subjects` is the table of covariates, and `subject` says whose diaries to draw.
    """
    file = one_spelling(file=file, path=path, out=out)
    options = model_options(model) | reading_options(reading)
    own: dict[str, Any] = {"subject": subject, "title": title, "by": by, "baseline": baseline}
    own |= {"baseline_rate": baseline_rate, "baseline_per": baseline_per}
    options |= {"kind": kind, "hide_ids": hide_ids, **own}
    options["given"] = [name for name, value in own.items() if value is not None]
    return picture_from(run("plot", options, tables={"data": data, "subjects": subjects}), file)


def report(
    fits: Pictures | Mapping[str, Pictures] | Sequence[Pictures],
    path: FilePath | None = None,
    *,
    file: FilePath | None = None,
    out: FilePath | None = None,
    hide_ids: bool = False,
    without: SlowPart | Sequence[SlowPart] | None = None,
    level: float = 0.95,
    interval: Literal["hdi", "eti"] = "hdi",
    replicates: int | None = None,
    subject: Ids | None = None,
    seed: int | None = None,
    threads: int | None = None,
    by: str | None = None,
    baseline: float | None = None,
    baseline_rate: str | None = None,
    baseline_per: float | None = None,
    subjects: Data | None = None,
    force: bool = False,
    progress: bool | None = None,
) -> Path:
    """Writes one self-contained page of HTML on a fit, or on several under their names.

    `hide_ids` replaces subjects' identifiers by numbers, and `without` leaves out slow parts.
    `replicates`, `subject`, `seed` and `threads` are those of `ppc`.
    `by`, the baseline and `subjects` are those of `plot`.
    Only with `force` does the page replace a fit or data.
    """
    path = one_spelling(path=path, file=file, out=out)
    if path is None:
        raise InputError('Say where to write the report, as in path="report.html".')
    options = {
        "path": absolute(path),
        "force": force,
        "by": by,
        "baseline": baseline,
        "baseline_rate": baseline_rate,
        "baseline_per": baseline_per,
        "hide_ids": hide_ids,
        "without": without,
        "level": level,
        "interval": interval,
        "replicates": replicates,
        "subject": subject,
        "seed": seed,
        "threads": threads,
    }
    run("report", options, tables={"subjects": subjects}, fits=fit_files(fits), progress=progress)
    return Path(path).expanduser()
