"""Models and reading options, as the gateway's options."""

import os
from collections.abc import Mapping, Sequence
from typing import Literal, TypeAlias, TypedDict

from ._errors import InputError
from ._job import absolute
from ._tables import FilePath

Codes: TypeAlias = str | float | Sequence[str | float]


class Reading(TypedDict, total=False):
    """How to read a table, where that cannot be told from the table."""

    na: Codes | Mapping[str, Codes] | None
    sheet: str | int | None
    subjects_sheet: str | int | None
    date_order: Literal["dmy", "mdy", "ymd"] | None
    decimal: Literal["point", "comma"] | None
    encoding: str | None
    delimiter: str | None
    time_zone: str | None


def reading_options(reading: Reading) -> dict[str, object]:
    for name in reading:
        if name not in Reading.__annotations__:
            raise TypeError(f"got an unexpected keyword argument {name!r}")
    return dict(reading)


def model_options(model: FilePath) -> dict[str, object]:
    """A string is text if it holds a tilde, a bracket or a line end, and names no file."""
    if not isinstance(model, str | os.PathLike):
        raise InputError(
            f"model must be a path or the model's text, but it is a {type(model).__name__}. "
            "The model comes first, then the data."
        )
    if isinstance(model, str) and _is_text(model):
        return {"model_text": model}
    return {"model_file": absolute(model)}


def _is_text(model: str) -> bool:
    if model.startswith(("~/", "~\\")) or os.path.isfile(model):  # noqa: PTH113 (never raises)
        return False
    return not model or any(mark in model for mark in "~(\n")
