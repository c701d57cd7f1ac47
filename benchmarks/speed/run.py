"""Prints the tables of docs/validation/speed.md, from simulated data.

    python benchmarks/speed/run.py [--repeats 3] [--jobs 1] [--no-peers] [--only TABLE ...]

Needs numpy, pandas and arviz; the peers need numpyro, and R with rstan and jsonlite.
"""

import argparse
import os
import statistics
import subprocess
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import contestants
import releases
import wandering
from cases import CASES
from contestants import LAUNCHER, ROOT, Run, cost

GIBBS_DRAWS = {"cohort": 14_000, "untracked-75": 14_000, "weekly": 30_000}
TABLES = ["analysis", "mixing", "markov", "scale", "huge", "samplers"]
Fit = Callable[[int, Path], Run]


def ours(files: tuple[Path, Path], options: list[object], seed: int, out: Path) -> Run:
    return contestants.mixhawkes(files, out, [*options, "--seed", seed])


def entries(folder: Path, peers: bool) -> dict[tuple[str, str], Fit]:
    tuned: list[object] = ["--chains", 2, "--draws", 1500]
    fits: dict[tuple[str, str], Fit] = {}
    for case in CASES:
        files = case.write(folder)
        draws = GIBBS_DRAWS.get(case.name, 30_000)
        gibbs: list[object] = ["--sampler", "gibbs", "--chains", 1, "--draws", draws]
        fits[case.name, "tuned"] = partial(ours, files, tuned)
        fits[case.name, "gibbs"] = partial(ours, files, gibbs)
        if peers and case.tracking is None:
            data = contestants.peer_data(files[1])
            stan, numpyro = contestants.stan_command(folder), contestants.numpyro_command("nuts.py")
            fits[case.name, "Stan"] = partial(contestants.peer, stan, data, 1000)
            fits[case.name, "NumPyro"] = partial(contestants.peer, numpyro, data, 1000)
            # Ten times as long, so that our start-up and their warm-up count for little.
            fits["exact, long", "tuned"] = partial(ours, files, [*tuned[:-1], 15_000])
            fits["exact, long", "NumPyro"] = partial(contestants.peer, numpyro, data, 10_000)
    return fits


def compare_samplers(folder: Path, repeats: int, jobs: int, peers: bool) -> None:
    print(
        "| Case | Sampler | ESS | CPU s | Sweeps per effective draw | ESS a CPU s (range) |", end=""
    )
    print(" Tuned is faster by | Mean decay |\n|---|---|--:|--:|--:|--:|--:|--:|", flush=True)
    with ThreadPoolExecutor(jobs) as pool:
        pending = {
            key: [
                pool.submit(fit, seed, folder / f"{k}-{seed}.csv") for seed in range(1, repeats + 1)
            ]
            for k, (key, fit) in enumerate(entries(folder, peers).items())
        }
        tuned = 0.0
        for (case, sampler), futures in pending.items():
            runs = [future.result() for future in futures]
            sizes = [run.ess() for run in runs]
            speeds = [size / run.seconds for size, run in zip(sizes, runs, strict=True)]
            ess, speed = statistics.mean(sizes), statistics.mean(speeds)
            tuned = speed if sampler == "tuned" else tuned
            print(
                f"| {case} | {sampler} | {ess:.0f}"
                f" | {statistics.mean(run.seconds for run in runs):.1f}"
                f" | {len(runs[0].draws) / ess:.1f}"
                f" | {speed:.3g} ({min(speeds):.3g} to {max(speeds):.3g}) | {tuned / speed:.1f}"
                f" | {statistics.mean(run.draws['decay'].mean() for run in runs):.3f} |",
                flush=True,
            )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--jobs", type=int, default=1, help="contestants that run at once")
    parser.add_argument("--no-peers", action="store_true")
    parser.add_argument("--only", nargs="+", choices=TABLES, default=TABLES)
    parser.add_argument("--folder", type=Path, default=ROOT / ".tools/speed")
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    cost([LAUNCHER, "--version"])
    lines = subprocess.run(
        ["lscpu"], capture_output=True, text=True, check=True
    ).stdout.splitlines()
    processor = next(line.split(":")[1].strip() for line in lines if line.startswith("Model name"))
    print(f"{processor}, {os.cpu_count()} processors, {arguments.repeats} repeats\n")
    folder, repeats = arguments.folder, arguments.repeats
    tables: dict[str, Callable[[], None]] = {
        "analysis": lambda: releases.analysis(folder, repeats),
        "mixing": lambda: wandering.mixing(folder),
        "markov": lambda: wandering.against_numpyro(folder),
        "scale": lambda: wandering.scale(folder),
        "huge": lambda: wandering.huge(folder),
        "samplers": lambda: compare_samplers(
            folder, repeats, arguments.jobs, not arguments.no_peers
        ),
    }
    for table in arguments.only:
        tables[table]()
        print()


if __name__ == "__main__":
    main()
