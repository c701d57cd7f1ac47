"""A whole analysis of a cohort, by this checkout and by release 0.1.0, in turns."""

import csv
import gzip
import statistics
import subprocess
from collections import defaultdict
from pathlib import Path

from contestants import LAUNCHER, ROOT, Cost, cost
from rough import Rough, mixed

FIRST_RELEASE = "95bd0bb"
COHORT = ROOT / "src/test/resources/reference/cohort.csv.gz"
MODEL = """observed ~ counts(count, time = day, subject = id)
background ~ weibull(male + age25 + age40 + degree + pre4 + pre30 + combination) + re(gamma)
offspring ~ exponential(1) + re(gamma)
"""


def first_release(folder: Path) -> Path:
    clone = folder / "first-release"
    if not clone.exists():
        subprocess.run(["git", "clone", "-q", ROOT, clone], check=True)
        subprocess.run(["git", "-C", clone, "checkout", "-q", FIRST_RELEASE], check=True)
    cost([clone / "bin/mixhawkes", "--version"])
    return clone / "bin/mixhawkes"


def converged(command: list[object]) -> Cost:
    spent = cost(command, "-Xmx1g")
    if "Converged" not in spent.output:
        raise RuntimeError(spent.output)
    return spent


def analysis(folder: Path, repeats: int) -> None:
    """Each repeat has its own seed. The cohort's fit with both terms is run once."""
    cohort = folder / "m3.hawkes", folder / "m3.csv"
    cohort[0].write_text(MODEL)
    cohort[1].write_bytes(gzip.decompress(COHORT.read_bytes()))
    launchers = {"old": first_release(folder), "new": LAUNCHER}
    costs: dict[tuple[str, str], list[Cost]] = defaultdict(list)
    fit = folder / "cohort.fit"
    for seed in range(1, repeats + 1):
        for release, launcher in launchers.items():
            plain: list[object] = [launcher, "fit", *cohort, "--seed", seed, "--out", fit]
            if release == "new":
                costs["`fit`", release].append(converged(plain))
            costs["`fit --no-probe`", release].append(
                converged(plain + ["--no-probe"] * (release == "new"))
            )
            costs["`compare`", release].append(cost([launcher, "compare", fit, "--format", "csv"]))
            costs["`report`", release].append(
                cost([launcher, "report", fit, "--out", folder / "report.html"])
            )
    wanders = folder / "wanders.hawkes"
    wanders.write_text(
        cohort[0].read_text().replace("re(gamma)", "re(gamma) + spells() + noise()", 1)
    )
    costs["`fit` with both terms", "new"].append(
        converged([LAUNCHER, "fit", wanders, cohort[1], "--seed", 1])
    )

    def cpu(step: str, release: str) -> float:
        return statistics.mean(
            each.cpu for each in costs.get((step, release), costs["`fit --no-probe`", release])
        )

    print(
        "| Step | 0.1.0, CPU s | Now, CPU s | Times faster | Now, s by the clock |"
        "\n|---|--:|--:|--:|--:|"
    )
    for step in [step for step, release in costs if release == "new"]:
        old, new = cpu(step, "old"), cpu(step, "new")
        wall = statistics.mean(each.wall for each in costs[step, "new"])
        print(f"| {step} | {old:.1f} | {new:.1f} | {old / new:.2f} | {wall:.1f} |")
    old, new = (
        sum(cpu(step, release) for step in ["`fit --no-probe`", "`compare`", "`report`"])
        for release in launchers
    )
    print(f"| The three before that together | {old:.1f} | {new:.1f} | {old / new:.2f} | |\n")
    for release in launchers:
        tables = [
            [line for line in each.output.splitlines() if line.count(",") > 12]
            for each in costs["`compare`", release]
        ]
        rows = [next(csv.DictReader(table)) for table in tables]
        print(
            f"elpd_loo and its mcse, {release}:", [(row["elpd_loo"], row["mcse"]) for row in rows]
        )
    small = [
        converged([LAUNCHER, "fit", *Rough(mixed, 0.3).write(folder), "--seed", seed])
        for seed in range(1, repeats + 1)
    ]
    print(
        "100 subjects with both terms, CPU s and s by the clock:",
        [(round(each.cpu), round(each.wall)) for each in small],
    )
