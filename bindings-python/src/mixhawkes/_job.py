"""Runs one command of the Java gateway: start, poll, collect."""

import inspect
import logging
import os
import sys
import tempfile
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd
from py4j.protocol import Py4JError, Py4JJavaError, Py4JNetworkError
from tqdm import tqdm

from . import _jvm, _tables
from ._errors import InputError, InternalError, JavaError, MixHawkesWarning, OutOfMemoryError

_POLL_MILLISECONDS = 100
_FAULTS = {"input": InputError, "memory": OutOfMemoryError}
_HEAP_SETTING = "JAVA_OPTS=-Xmx8g in the environment before Python starts"
_BAR = "{l_bar}{bar}| {elapsed}<{remaining}"
_LOG = logging.getLogger("mixhawkes")
# The warnings that came with fits, which later commands on those fits do not repeat.
_TOLD: set[str] = set()


@dataclass(frozen=True)
class Reply:
    """Everything that a command gave back, by name. None of it needs the JVM."""

    tables: dict[str, pd.DataFrame]
    texts: dict[str, str]
    files: dict[str, bytes]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]


def run(
    command: str,
    options: Mapping[str, object] | None = None,
    *,
    tables: Mapping[str, _tables.Data | None] | None = None,
    fits: Mapping[str, bytes] | None = None,
    progress: bool | None = None,
) -> Reply:
    """Runs a command, logs its notes, raises its warnings, and raises its fault if it has one.

    An option is None (left out), a value, a list of values, or a mapping, which crosses as a list
    of name=value. A table is None, a path or a frame.
    """
    jvm = _jvm.running()
    with (
        tempfile.TemporaryDirectory(dir=jvm.folder, ignore_cleanup_errors=True) as scratch,
        _open_job(jvm, command, scratch) as job,
    ):
        folder = Path(scratch)
        _send_options(job, {"caller": "python", "heap_setting": _HEAP_SETTING, **(options or {})})
        _send_tables(job, tables or {}, folder)
        for number, (name, content) in enumerate((fits or {}).items()):
            path = folder / f"{number}.fit"
            path.write_bytes(content)
            job.fit(name, str(path))
        job.start()
        _wait(job, progress)
        reply = _collect(jvm, job, folder)
        fault, message = job.fault(), job.faultMessage()
    for note in reply.notes:
        _LOG.warning("Note: %s", note)
    new = reply.warnings
    if "fit" in reply.files:
        _TOLD.update(new)
    elif fits:
        new = tuple(text for text in new if text not in _TOLD)
    warn(_unread(options or {}, tables or {}) + new)
    if fault:
        raise _FAULTS.get(fault, InternalError)(message)
    return reply


def absolute(path: _tables.FilePath | None) -> Path | None:
    """The JVM's working folder does not follow Python's."""
    return None if path is None else Path(path).expanduser().absolute()


def warn(messages: tuple[str, ...]) -> None:
    """Raises each message as a warning at the user's own line."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for message in dict.fromkeys(messages):
        warnings.warn(message, MixHawkesWarning, stacklevel=level)


def _unread(options: Mapping[str, object], tables: Mapping[str, object]) -> tuple[str, ...]:
    """Some options bear only on a file, and none on a call that reads no table."""
    given = {name for name, table in tables.items() if table is not None}
    files = {name for name in given if isinstance(tables[name], str | os.PathLike)}
    if "model_file" in options and "data" not in given:
        return ()  # A diary may be a path in the model's place.
    idle = [
        *([] if given else ["na", "date_order", "decimal", "time_zone"]),
        *([] if files else ["sheet", "encoding", "delimiter"]),
        *([] if "subjects" in files else ["subjects_sheet"]),
    ]
    names = ", ".join(name for name in idle if options.get(name) is not None)
    return (f"Not used: {names}. The call has no file or table for that.",) if names else ()


@contextmanager
def _open_job(jvm: _jvm.Jvm, command: str, folder: str) -> Iterator[Any]:
    """A job that is cancelled if the block ends early, as it does on Ctrl-C."""
    try:
        job = jvm.gateway.entry_point.job(command, folder)
        try:
            yield job
        finally:
            with suppress(Py4JError):
                job.close()
                jvm.gateway.detach(job)
    except Py4JJavaError as fault:
        raise InternalError(str(fault)) from None
    except Py4JNetworkError:
        raise JavaError(
            "Java stopped during the call, perhaps because the machine ran out of memory. "
            f"The next call starts it again. {jvm.last_words()}".strip()
        ) from None


def _send_options(job: Any, options: Mapping[str, object]) -> None:
    for name, given in options.items():
        for position, text in enumerate(_as_texts(given)):
            job.option(name, position, text)


def _as_texts(given: object) -> list[str]:
    if given is None:
        return []
    if isinstance(given, Mapping | pd.Series):
        return [f"{key}={text}" for key, value in given.items() for text in _as_texts(value)]
    if isinstance(given, Iterable) and not isinstance(given, str | bytes):
        return [str(value) for value in given]
    return [str(given)]


def _send_tables(job: Any, tables: Mapping[str, _tables.Data | None], folder: Path) -> None:
    for name, data in tables.items():
        if isinstance(data, str | os.PathLike):
            job.tableFile(name, str(absolute(data)))
        elif data is not None:
            path = folder / f"{name}.arrows"
            _tables.write(name, data, path)
            job.tableStream(name, str(path))


def _wait(job: Any, progress: bool | None) -> None:
    if progress is None:
        progress = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
    bar = None
    try:
        while not job.finishedWithin(_POLL_MILLISECONDS):
            if not progress or not (stage := job.stage()):
                continue
            if bar is None:
                bar = tqdm(desc=stage, total=1, bar_format=_BAR, leave=False)
            bar.desc, bar.n = stage, job.shareDone()
            bar.refresh()
    finally:
        if bar is not None:
            bar.close()


def _collect(jvm: _jvm.Jvm, job: Any, folder: Path) -> Reply:
    def strings(array: Any) -> tuple[str, ...]:
        values = tuple(array)
        jvm.gateway.detach(array)
        return values

    def table(name: str) -> pd.DataFrame:
        path = folder / f"{name}.arrow"
        job.writeTable(name, str(path))
        return _tables.read(path)

    return Reply(
        tables={name: table(name) for name in strings(job.tableNames())},
        texts={name: job.text(name) for name in strings(job.textNames())},
        files={name: Path(job.file(name)).read_bytes() for name in strings(job.fileNames())},
        notes=strings(job.notes()),
        warnings=strings(job.warnings()),
    )
