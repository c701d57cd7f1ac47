"""Times a diary crossing from Python to Java, and draws coming back.

Usage: python benchmarks/crossing.py [ROWS]. A crossing ends when Java holds every column as a model
would read it. Each time is the median of five, beside that of copying the same frame in memory.
"""

import statistics
import sys
import timeit
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl

import mixhawkes as mh
from mixhawkes._job import run

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"


def report(label: str, work: Callable[[], object], frame: pd.DataFrame) -> None:
    seconds, copying = (
        statistics.median(timeit.repeat(task, number=1, repeat=5)) for task in (work, frame.copy)
    )
    print(f"{len(frame):>9} {label:<32} {seconds:6.3f} s  {seconds / copying:7.1f} x a copy")


def main(rows: int) -> None:
    row = np.arange(rows, dtype=np.int32)
    counts = np.random.default_rng(1).poisson(0.3, rows).astype(float)
    diary = pd.DataFrame({"id": row // 1000, "day": row % 1000 + 1, "count": counts})
    named = diary.assign(id=pd.Categorical(diary["id"]).rename_categories("P{}".format))
    tables: dict[str, pd.DataFrame | pl.DataFrame] = {
        "from pandas": diary,
        "from polars": pl.from_pandas(diary),
        "categorical ids": named,
        "text ids": named.astype({"id": str}),
    }
    for label, table in tables.items():
        report(f"rows to Java, {label}", partial(run, "receive", tables={"data": table}), diary)
    report("rows to Java and back", partial(run, "echo", tables={"data": diary}), diary)

    with warnings.catch_warnings(action="ignore", category=mh.MixHawkesWarning):
        fit = mh.fit(
            EXAMPLES / "seizures.hawkes",
            EXAMPLES / "diary.csv",
            subjects=EXAMPLES / "subjects.csv",
            warmup=10,
            draws=max(10, rows // 10_000),
            seed=1,
        )
    report("draws back", fit.draws, fit.draws())
    report("subjects' draws back", partial(fit.draws, subjects=True), fit.draws(subjects=True))


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 10_000_000)
