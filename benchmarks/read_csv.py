"""Times the reading of CSV files beside pyarrow's reader, each on one thread.

    mvn -q -DskipTests package && python benchmarks/read_csv.py [--rows N]

Needs numpy and pyarrow. Both sides end with typed columns in memory. Ours runs in a new JVM with a
2 GB heap, and its time includes the JVM's warming up. The best of the repeats counts.
"""

import argparse
import os
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pyarrow as pa
from pyarrow import csv

TARGET = Path(__file__).resolve().parent.parent / "target"
DAYS = 1000


def daily_counts(rows: int) -> pa.Table:
    random = np.random.default_rng(1)
    subject, day = np.divmod(np.arange(rows), DAYS)
    covariates = {f"x{i}": random.integers(2, size=subject[-1] + 1)[subject] for i in range(7)}
    return pa.table(
        {
            "id": subject + 1,
            "day": day + 1,
            "count": random.poisson(0.3, rows),
            **covariates,
        }
    )


def dates_and_labels(rows: int) -> pa.Table:
    random = np.random.default_rng(2)
    subject, day = np.divmod(np.arange(rows), DAYS)
    subjects = subject[-1] + 1
    return pa.table(
        {
            "id": pa.array([f"P-{i:06}" for i in range(subjects)]).take(subject),
            "date": np.datetime64("2020-01-01") + day,
            "count": random.poisson(0.3, rows),
            "sex": pa.array(["female", "male"]).take(subject % 2),
            "weight": random.normal(70, 10, subjects).round(1)[subject],
        }
    )


def exact_times(rows: int) -> pa.Table:
    times = np.random.default_rng(3).uniform(0, DAYS, rows)
    return pa.table({"id": np.arange(rows) // DAYS + 1, "time": times, "end": np.full(rows, DAYS)})


def pyarrow_seconds(path: Path) -> float:
    start = time.perf_counter()
    csv.read_csv(path, read_options=csv.ReadOptions(use_threads=False))
    return time.perf_counter() - start


def our_seconds(path: Path, rows: int) -> float:
    classes = os.pathsep.join(str(TARGET / name) for name in ("mixhawkes.jar", "test-classes"))
    main = "org.mixhawkes.table.ReadBenchmark"
    command = ["java", "-Xmx2g", "-XX:+UseSerialGC", "-cp", classes, main, str(path)]
    seconds, read = subprocess.check_output(command, text=True).split()
    if int(read) != rows:
        raise SystemExit(f"Read {read} rows of {rows}")
    return float(seconds)


def compare(make: Callable[[int], pa.Table], rows: int, repeats: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "diary.csv"
        csv.write_csv(make(rows), path)
        theirs = min(pyarrow_seconds(path) for _ in range(repeats))
        ours = min(our_seconds(path, rows) for _ in range(repeats))
        print(
            f"{make.__name__:17} {path.stat().st_size / 1e6:5.0f} MB  pyarrow {theirs:5.2f} s"
            f"  mixhawkes {ours:5.2f} s  ratio {ours / theirs:.2f}"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description="Time CSV reading beside pyarrow.")
    parser.add_argument("--rows", type=int, default=10_000_000)
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    pa.set_cpu_count(1)
    for make in (daily_counts, dates_and_labels, exact_times):
        compare(make, arguments.rows, arguments.repeats)


if __name__ == "__main__":
    main()
