"""How the sampler mixes and scales with `spells() + noise()`."""

import re
from dataclasses import replace
from pathlib import Path

import contestants
from contestants import LAUNCHER, Run, cost
from rough import KINDS, Rough, mixed

# The model of markov.py.
WITHOUT_EXCITATION = """observed ~ counts(count, time = day, subject = id)
background ~ constant(1) + re(gamma) + spells(cell = 7) + noise()
offspring ~ none
prior coef(background) ~ normal(-2, 5)
prior precision(background) ~ gamma(2, 0.1)
prior var_spells ~ weibull(0.5, 1)
prior spell_length ~ lognormal(4, 1)
prior creep_rate ~ lognormal(-4, 1.5)
prior var_noise ~ weibull(0.5, 1)
prior sd_log_noise ~ normal(0, 1)
"""


def mixing(folder: Path) -> None:
    """Without clustering there is no lag to find, so it is left out."""
    print("| Background | No clustering | Branching ratio 0.3 |\n|---|--:|--:|")
    options: list[object] = ["--chains", 2, "--draws", 700, "--seed", 1]
    for case in [*(Rough(kind, 0) for kind in KINDS), Rough(mixed, 0, subjects=50, gap=2000)]:
        cells = []
        for ratio in [0, 0.3]:
            files = replace(case, ratio=ratio).write(folder)
            draws = contestants.mixhawkes(files, folder / "draws.csv", options).draws
            if ratio == 0:
                draws = draws.assign(offspring_Intercept=draws["branching_ratio"]).drop(
                    columns="decay"
                )
            cells.append(f"{len(draws) / Run(draws, 0).ess():.1f}")
        name = case.kind.__name__ + (f", with a gap of {case.gap:,} days" if case.gap else "")
        print("|", " | ".join([name, *cells]), "|", flush=True)


def against_numpyro(folder: Path) -> None:
    files = Rough(mixed, 0).write(folder, WITHOUT_EXCITATION)
    out = folder / "draws.csv"
    runs = {
        "mixhawkes": contestants.mixhawkes(
            files, out, ["--chains", 1, "--draws", 3000, "--seed", 1]
        ),
        "NumPyro": contestants.peer(
            contestants.numpyro_command("markov.py"), files[1], 800, 1, out
        ),
    }
    print("| Sampler | ESS | CPU s | ESS a CPU s |\n|---|--:|--:|--:|")
    for name, run in runs.items():
        print(f"| {name} | {run.ess():.0f} | {run.seconds:.0f} | {run.ess() / run.seconds:.3g} |")
    for name, run in runs.items():
        print(
            name,
            run.draws.drop(columns=["chain", "draw"], errors="ignore")
            .agg(["mean", "std"])
            .to_string(),
            sep="\n",
        )


def scale(folder: Path) -> None:
    """One chain of 150 sweeps. Memory is the most heap in use after a collection."""
    base = Rough(mixed, 0.3)
    figures = {}
    for name, case in [
        ("", base),
        ("subjects", replace(base, subjects=1000)),
        ("follow-up", replace(base, days=3600)),
    ]:
        fit = [
            LAUNCHER,
            "fit",
            *case.write(folder),
            "--seed",
            1,
            "--chains",
            1,
            "--threads",
            1,
            "--warmup",
            50,
        ]
        log = folder / "gc.log"
        first = cost([*fit, "--draws", 100], f"-Xmn8m -Xlog:gc:file={log}")
        kept = max(int(size) for size in re.findall(r"->(\d+)M", log.read_text()))
        figures[name] = (first.cpu, kept)
    print("| Ten times the | Time | Memory |\n|---|--:|--:|")
    for name in ["subjects", "follow-up"]:
        print(
            f"| {name} | "
            + " | ".join(f"{a / b:.1f}" for a, b in zip(figures[name], figures[""], strict=True))
            + " |"
        )


def huge(folder: Path) -> None:
    files = Rough(mixed, 0.3, subjects=10_000, days=1096).write(folder)
    spent = cost([LAUNCHER, "fit", *files, "--seed", 1, "--out", folder / "huge.fit"], "-Xmx2g")
    print(f"10,000 subjects: {spent.cpu:.0f} CPU s, {spent.wall:.0f} s by the clock")
    print(spent.output)
