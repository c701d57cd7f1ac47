"""The example data, the command line, and child processes."""

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pandas as pd

import mixhawkes as mh
from mixhawkes import _java

CHECKOUT = Path(__file__).resolve().parents[2]
MODEL = CHECKOUT / "examples" / "seizures.hawkes"
DIARY = CHECKOUT / "examples" / "diary.csv"
SUBJECTS = CHECKOUT / "examples" / "subjects.csv"
SMALL: dict[str, Any] = {"chains": 2, "warmup": 10, "draws": 20, "seed": 7}
ENDLESS: dict[str, Any] = {"chains": 2, "warmup": 10**9, "seed": 7}


def small_fit(data: Any = DIARY, subjects: Any = SUBJECTS, **changes: Any) -> mh.Fit:
    return mh.fit(MODEL, data, subjects=subjects, **(SMALL | changes))


def command_line(*arguments: object) -> subprocess.CompletedProcess[str]:
    command = [_java.find_java(), "-jar", str(_java.JAR), *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True)


def command_line_table(*arguments: object) -> pd.DataFrame:
    with tempfile.NamedTemporaryFile() as table:
        answer = command_line(*arguments, "--format", "arrow", "--out", table.name)
        assert answer.returncode == 0, answer.stderr
        return pd.read_feather(table.name)


@contextmanager
def python(script: str, **options: Any) -> Iterator[subprocess.Popen[str]]:
    """A new Python, in a process group of its own, that has imported `mh` and this module."""
    prelude = (
        # The alarm ends a child that hangs, or that its test has left behind.
        "import signal; signal.alarm(300)\n"
        "import mixhawkes as mh\nfrom mixhawkes import _jvm\nfrom support import *\n"
    )
    with subprocess.Popen(
        [sys.executable, "-u", "-W", "ignore", "-c", prelude + script],
        cwd=Path(__file__).parent,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
        start_new_session=True,
        **options,
    ) as child:
        try:
            yield child
        finally:
            child.kill()


def next_line(child: subprocess.Popen[str]) -> str:
    assert child.stdout is not None
    return child.stdout.readline().strip()


def eventually(condition: Callable[[], object]) -> bool:
    deadline = time.monotonic() + 60
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.02)
    return True


def is_running(pid: int) -> bool:
    """A container may have nothing that reaps an orphan, so a zombie counts as ended."""
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def jobs_running(pid: int) -> int:
    """How many threads of a JVM are at work on a job."""
    count = 0
    for thread in Path(f"/proc/{pid}/task").iterdir():
        try:
            count += (thread / "comm").read_text().startswith("mixhawkes")
        except (FileNotFoundError, ProcessLookupError):
            continue
    return count
