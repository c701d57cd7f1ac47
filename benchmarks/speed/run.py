"""Runs the samplers side by side on simulated data, and prints the tables of docs/validation/speed.md.

    python benchmarks/speed/run.py [--repeats 3] [--jobs 1] [--no-peers] [--only samplers|commands]

Needs numpy, pandas and arviz; the peers need numpyro, and R with rstan and jsonlite.
"""

import argparse
import os
import statistics
import subprocess
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import contestants
from cases import CASES, COHORT, HUGE
from contestants import ROOT, Run, cpu_seconds

# The last commit with the first design of the tuned sampler.
FIRST_VERSION = "e3a92da"
GIBBS_DRAWS = {"cohort": 14_000, "untracked-75": 14_000, "weekly": 30_000}
LAUNCHER = ROOT / "bin/mixhawkes"
Fit = Callable[[int, Path], Run]


def ours(root: Path, files: tuple[Path, Path], options: list[object], seed: int, out: Path) -> Run:
    return contestants.mixhawkes(root, files, out, [*options, "--seed", seed])


def entries(folder: Path, peers: bool) -> dict[tuple[str, str], Fit]:
    first = folder / "first"
    if not first.exists():
        contestants.check_out(FIRST_VERSION, first)
    tuned: list[object] = ["--chains", 2, "--draws", 1500]
    fits: dict[tuple[str, str], Fit] = {}
    for case in CASES:
        files = case.write(folder)
        draws = GIBBS_DRAWS.get(case.name, 30_000)
        gibbs: list[object] = ["--sampler", "gibbs", "--chains", 1, "--draws", draws]
        fits[case.name, "tuned"] = partial(ours, ROOT, files, tuned)
        fits[case.name, "gibbs"] = partial(ours, ROOT, files, gibbs)
        if case is COHORT:
            fits[case.name, "tuned, first version"] = partial(ours, first, files, tuned)
        if peers and case.tracking is None:
            data = contestants.peer_data(files[1])
            stan, numpyro = contestants.stan_command(folder), contestants.numpyro_command()
            fits[case.name, "Stan"] = partial(contestants.peer, stan, data, 1000)
            fits[case.name, "NumPyro"] = partial(contestants.peer, numpyro, data, 1000)
            # Ten times as long, so that our start-up and their warm-up count for little.
            fits["exact, long", "tuned"] = partial(ours, ROOT, files, [*tuned[:-1], 15_000])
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


def wall_seconds(repeats: int, *arguments: object, heap: str = "1g") -> float:
    times = []
    for _ in range(repeats):
        began = time.perf_counter()
        cpu_seconds([LAUNCHER, *arguments], os.environ | {"JAVA_OPTS": f"-Xmx{heap}"})
        times.append(time.perf_counter() - began)
    return statistics.median(times)


def time_commands(folder: Path, repeats: int) -> None:
    def show(what: str, value: float) -> None:
        print(f"| {what} | {value:.2f} |", flush=True)

    print("\n| Command | Result |\n|---|--:|")
    fit = ["fit", *COHORT.write(folder), "--seed", 1]
    show("Default fit of the cohort, seconds", wall_seconds(repeats, *fit))
    for chains, draws in [(1, 1500), (4, 300)]:
        fixed = [*fit, "--chains", chains, "--draws", draws, "--threads"]
        gain = wall_seconds(1, *fixed, 1) / wall_seconds(1, *fixed, 2)
        show(f"Two threads against one, `--chains {chains} --draws {draws}`", gain)
    small = next(case for case in CASES if case.name == "small").write(folder)
    show("`check` on 30 subjects, seconds", wall_seconds(5, "check", *small))
    huge = ["fit", *HUGE.write(folder), "--warmup", 20, "--draws", 20, "--seed", 1]
    seconds = wall_seconds(1, *huge, "--out", folder / "huge.fit", heap="2g")
    show("10,000 subjects for three years, 4 chains of 40 sweeps in a 2 GB heap, seconds", seconds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--jobs", type=int, default=1, help="contestants that run at once")
    parser.add_argument("--no-peers", action="store_true")
    parser.add_argument("--only", choices=["samplers", "commands"])
    parser.add_argument("--folder", type=Path, default=ROOT / ".tools/speed")
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    cpu_seconds([LAUNCHER, "--version"])
    lines = subprocess.run(
        ["lscpu"], capture_output=True, text=True, check=True
    ).stdout.splitlines()
    processor = next(line.split(":")[1].strip() for line in lines if line.startswith("Model name"))
    print(f"{processor}, {os.cpu_count()} processors, {arguments.repeats} repeats\n")
    if arguments.only != "commands":
        compare_samplers(
            arguments.folder, arguments.repeats, arguments.jobs, not arguments.no_peers
        )
    if arguments.only != "samplers":
        time_commands(arguments.folder, arguments.repeats)


if __name__ == "__main__":
    main()
