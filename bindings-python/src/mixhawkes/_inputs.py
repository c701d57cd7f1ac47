"""Models and reading options, as the gateway's options."""

import os
import re
from collections.abc import Mapping, Sequence
from typing import Literal, TypeAlias, TypedDict, TypeVar

from ._errors import InputError
from ._job import absolute
from ._tables import FilePath

Statements: TypeAlias = str | Sequence[str]
Model: TypeAlias = FilePath | Sequence[str]
Codes: TypeAlias = str | float | Sequence[str | float]
_T = TypeVar("_T")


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


def one_spelling(**spellings: _T | None) -> _T | None:
    """The one value that was given under any of an argument's names."""
    given = {name: value for name, value in spellings.items() if value is not None}
    if len(given) > 1:
        raise InputError(f"{' and '.join(given)} are the same argument. Give one.")
    return next(iter(given.values()), None)


def refuse_with_fit(**arguments: object) -> None:
    if given := [name for name, value in arguments.items() if value is not None]:
        raise InputError(f"A fit has its own data and draws. Leave out {', '.join(given)}.")


def statements(text: Statements | None) -> list[str]:
    lines = [] if text is None else [text] if isinstance(text, str) else text
    if not isinstance(lines, Sequence) or not all(isinstance(line, str) for line in lines):
        raise InputError('Give statements as text or a list of it, such as "decay ~ gamma(2, 2)".')
    return [line.strip() for line in lines]


def prior_statements(priors: Statements | None) -> list[str]:
    """The word `prior` may be left off the start of each."""
    return [
        line if re.match(r"prior[\s(]|#|$", line) else f"prior {line}"
        for line in statements(priors)
    ]


def model_options(model: Model, priors: Statements | None = None) -> dict[str, object]:
    """A string is text if it holds a tilde, a bracket or a line end, and names no file."""
    added: dict[str, object] = {"priors": "\n".join(prior_statements(priors)) or None}
    if isinstance(model, list | tuple):
        return added | {"model_text": "\n".join(statements(model))}
    if not isinstance(model, str | os.PathLike):
        raise InputError(
            f"model must be a path or the model's text, but it is a {type(model).__name__}. "
            "The model comes first, then the data."
        )
    if isinstance(model, str) and _is_text(model):
        return added | {"model_text": model}
    return added | {"model_file": absolute(model)}


def _is_text(model: str) -> bool:
    if model.startswith(("~/", "~\\")) or os.path.isfile(model):  # noqa: PTH113 (never raises)
        return False
    return not model or any(mark in model for mark in "~(\n")
