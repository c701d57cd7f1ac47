"""Pictures and reports, which Java draws."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, TypeAlias, Unpack

import pandas as pd

from ._errors import InputError
from ._inputs import Reading, model_options, reading_options
from ._job import Reply, absolute, run
from ._prediction import Ids
from ._tables import Data, FilePath

DataKind: TypeAlias = Literal["diary", "rate", "cohort"]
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

    def save(self, path: FilePath) -> None:
        """Writes SVG or PNG, by the ending of the name."""
        file = Path(path).expanduser()
        content = {".svg": self.svg.encode(), ".png": self.png}.get(file.suffix.lower())
        if content is None:
            raise InputError(f"The name of a picture must end in .svg or .png, but is {file}.")
        file.write_bytes(content)

    def __repr__(self) -> str:
        return f"{self.title}. {self.caption}\n(A picture: see it in a notebook, or save() it.)"

    def _repr_svg_(self) -> str:
        return self.svg

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        return self.png, {"width": 720}


def picture_from(reply: Reply) -> Picture:
    texts = reply.texts
    return Picture(
        texts["title"], texts["caption"], texts["svg"], reply.files["png"], reply.tables["picture"]
    )


class Pictures:
    """The methods of `Fit` that draw."""

    _file: bytes

    def plot(
        self, kind: Kind = "trace", *, progress: bool | None = None, **options: Any
    ) -> Picture:
        """A picture of this fit or of its data: see `mixhawkes.plot`."""
        return plot({"fit": self}, kind, progress=progress, **options)

    def report(self, path: FilePath, **options: Any) -> Path:
        """Writes a page of HTML on this fit: see `mixhawkes.report`."""
        return report({"fit": self}, path, **options)


def plot(
    fits: Pictures | Mapping[str, Pictures],
    kind: Kind = "trace",
    *,
    progress: bool | None = None,
    **options: Any,
) -> Picture:
    """A picture of a fit, or of several side by side under their names.

    Every picture takes `hide_ids`. The other options depend on the kind:

    - "diary": `subject`. "rate" and "cohort": none.
    - "trace" and "rank": `variable`.
    - "forest", "background", "decay" and "subjects": `level` and `interval`.
    - "terms": `term`, `level` and `interval`.
    - "path": `subject`, `level`, `interval` and `threads`.
    - "groups", "statistics", "trajectories" and "residuals": those of `ppc`, but for `table`.
    - "forecast": those of `Fit.forecast`, but for `table`.
    - "sensitivity": those of `Fit.sensitivity`.
    """
    given = [name for name, value in options.items() if value is not None]
    tables = {name: options.pop(name, None) for name in ("data", "subjects")}
    options |= {"kind": kind, "given": given}
    return picture_from(run("plot", options, tables=tables, fits=_files(fits), progress=progress))


def plot_data(
    model: FilePath,
    data: Data,
    kind: DataKind = "diary",
    *,
    subjects: Data | None = None,
    subject: Ids | None = None,
    hide_ids: bool = False,
    **reading: Unpack[Reading],
) -> Picture:
    """A picture of data, read as `fit` would read them. Nothing is fitted.

    `subjects` is the table of covariates, and `subject` says whose diaries to draw.
    """
    options = model_options(model) | reading_options(reading)
    options |= {"kind": kind, "subject": subject, "hide_ids": hide_ids}
    options["given"] = [] if subject is None else ["subject"]
    return picture_from(run("plot", options, tables={"data": data, "subjects": subjects}))


def report(
    fits: Pictures | Mapping[str, Pictures],
    path: FilePath,
    *,
    hide_ids: bool = False,
    without: SlowPart | Sequence[SlowPart] | None = None,
    level: float = 0.95,
    interval: Literal["hdi", "eti"] = "hdi",
    replicates: int | None = None,
    subject: Ids | None = None,
    seed: int | None = None,
    threads: int | None = None,
    force: bool = False,
    progress: bool | None = None,
) -> Path:
    """Writes one self-contained page of HTML on a fit, or on several under their names.

    `hide_ids` replaces subjects' identifiers by numbers, and `without` leaves out slow parts.
    `replicates`, `subject`, `seed` and `threads` are those of `ppc`.
    Only with `force` does the page replace a fit or data.
    """
    options = {
        "path": absolute(path),
        "force": force,
        "hide_ids": hide_ids,
        "without": without,
        "level": level,
        "interval": interval,
        "replicates": replicates,
        "subject": subject,
        "seed": seed,
        "threads": threads,
    }
    run("report", options, fits=_files(fits), progress=progress)
    return Path(path).expanduser()


def _files(fits: Pictures | Mapping[str, Pictures]) -> dict[str, bytes]:
    named = {"fit": fits} if isinstance(fits, Pictures) else fits
    if not isinstance(named, Mapping) or not all(isinstance(f, Pictures) for f in named.values()):
        raise InputError(
            "fits must be a fit, or a dictionary of fits by name. For data alone, use plot_data."
        )
    return {str(name): fit._file for name, fit in named.items()}
