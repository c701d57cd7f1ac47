"""Remakes the manual's printed output, tables and pictures from converged fits, in place.

    python benchmarks/figures.py [NAME...]

With no name it makes all but `paper`, which takes hours. The tables of real data are made only if
MIXHAWKES_REAL_DATA names their folder. A table stands between two comments that carry its name.
"""

import argparse
import csv
import io
import os
import re
import shutil
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from pages import ROOT, remake, run

DOCS = ROOT / "docs"
REAL_DATA = os.environ.get("MIXHAWKES_REAL_DATA", "")
WANDERING = " + spells() + noise()"
# Each has a place for the terms that let the rate wander.
MODELS = {
    "wandering.csv": (ROOT / "examples/wandering.hawkes").read_text().replace(WANDERING, "{}"),
    "myoclonic.csv": """
        observed   ~ counts(count, time = day)
        background ~ weibull(1){}
        offspring  ~ exponential(1)""",
    "trial-weekly.csv": """
        observed   ~ counts(count, time = week, subject = subject)
        background ~ weibull(trt + log(bserate)) + re(gamma){}
        offspring  ~ exponential(trt) + re(gamma)""",
}
SCORES = {"brier": "Brier", "brier_skill": "Brier skill", "auc": "AUC", "log_score": "Log score"}

Row = dict[str, str]
Cells = Iterator[list[str]]


def rows(folder: Path, *arguments: str) -> list[Row]:
    printed = run(folder, "mixhawkes", *arguments, "--format", "csv")
    return list(csv.DictReader(io.StringIO(printed)))


def find(table: list[Row], **wanted: str) -> Row:
    (row,) = (row for row in table if wanted.items() <= row.items())
    return row


def number(text: str, places: int) -> str:
    return f"{float(text):z,.{places}f}".replace("-", "\N{MINUS SIGN}") if text else ""


def estimate(row: Row) -> str:
    return "{} ({} to {})".format(*(number(row[name], 2) for name in ("median", "lower", "upper")))


def plain_and_wandering(folder: Path, diary: str) -> Iterator[tuple[str, list[str]]]:
    """Each model's name, and the arguments that fit it to the diary."""
    data = Path(ROOT / "examples" if diary == "wandering.csv" else REAL_DATA, diary).resolve()
    for name, terms in {"plain": "", "wandering": WANDERING}.items():
        (folder / f"{name}.hawkes").write_text(MODELS[diary].format(terms))
        yield name, [f"{name}.hawkes", str(data), "--seed", "1"]


def real(folder: Path) -> Cells:
    variables = ["branching_ratio", "var_spells", "var_noise", "event_ratio"]
    yield ["Data", "Model", *(f"`{variable}`" for variable in variables)]
    for diary in ("myoclonic.csv", "trial-weekly.csv"):
        for name, arguments in plain_and_wandering(folder, diary):
            summary = rows(folder, "fit", *arguments, "--no-probe", "--out", "real.fit")
            found = {row["variable"]: row for row in summary}
            if diary == "trial-weekly.csv":
                effects = rows(folder, "effects", "real.fit", "--set=trt=1", "--against=trt=0")
                found["event_ratio"] = find(effects, measure="event_ratio")
            cells = (estimate(found[one]) if one in found else "" for one in variables)
            yield [f"`{diary}`", name, *cells]


def scores(diary: str, after: str, folder: Path) -> Cells:
    """The simple forecasts know no model, so they are the same in both backtests."""
    yield ["Forecast", *SCORES.values(), "Less plain (s.e.)", "Less wandering (s.e.)"]
    plain, wandering = (
        rows(folder, "backtest", *arguments, "--after", after)
        for _, arguments in plain_and_wandering(folder, diary)
    )
    for label, backtest, forecast in [
        ("Wandering model", wandering, "model"),
        ("Plain model", plain, "model"),
        ("Mean so far", plain, "mean_so_far"),
        ("Moving average", plain, "moving_average"),
    ]:
        scored = partial(find, backtest, forecast=forecast)
        leads = [
            find(table, forecast=forecast, measure="log_score") for table in (plain, wandering)
        ]
        yield [
            label,
            *(number(scored(measure=one)["estimate"], 3) for one in SCORES),
            *("" if forecast == "model" else difference(row) for row in leads),
        ]


def difference(row: Row) -> str:
    return f"{number(row['difference'], 3)} ({number(row['se_difference'], 3)})"


def models(folder: Path) -> Cells:
    columns = ["elpd_diff", "se_diff", "mcse_diff"]
    yield ["Cohort", "Model", "Branching ratio", *(f"`{name}`" for name in [*columns, "high_k"])]
    folder = folder / "examples" / "paper"
    script = (folder / "analysis.sh").read_text()
    for cohort, settings, fitted in [
        ("With random effects", [], "123456"),
        ("Without", ["VAR_BACKGROUND=0", "VAR_OFFSPRING=0"], "36"),
    ]:
        steps = re.sub(rf"(?m)^mixhawkes (compare|fit m[^{fitted}]).*", "", script)
        run(folder, "env", "DAYS=180", *settings, "sh", "-c", steps)
        for rank, row in enumerate(rows(folder, "compare", *(f"m{k}.fit" for k in fitted))):
            summary = rows(folder, "summary", f"{row['fit']}.fit")
            yield [
                "" if rank else cohort,
                row["fit"].upper(),
                estimate(find(summary, variable="branching_ratio")),
                *(number(row[name], 1) for name in columns),
                row["high_k"],
            ]


def table(page: str, name: str, make: Callable[[Path], Cells], folder: Path) -> None:
    head, *body = make(folder)
    lines = "".join(f"| {' | '.join(row)} |\n" for row in [head, ["---"] * len(head), *body])
    place = rf"(?s)(<!-- {name} -->\n).*?(<!-- /{name} -->)"
    text, found = re.subn(place, rf"\1\n{lines}\n\2", (DOCS / page).read_text())
    if found != 1:
        raise SystemExit(f"{page} has no place for the table {name}.")
    (DOCS / page).write_text(text)


def paper(_: Path) -> None:
    """Runs in the checkout, which keeps the replicates, so that it can be stopped and resumed."""
    picture = "docs/images/study-1.png"
    run(ROOT, "mixhawkes", "study", "examples/paper-1.study", "--plot", picture)
    run(ROOT, "mixhawkes", "study", "examples/paper-2.study")
    run(ROOT, "Rscript", "examples/paper-tables.R")


TABLES: dict[str, tuple[str, Callable[[Path], Cells]]] = {
    "real-answers": ("guide/wandering.md", real),
    "real-scores": ("validation/scores.md", partial(scores, "trial-weekly.csv", "8")),
    "simulated-scores": ("validation/scores.md", partial(scores, "wandering.csv", "180")),
    "six-models": ("validation/scores.md", models),
}
FIGURES: dict[str, Callable[[Path], None]] = {
    "readme": partial(remake, ROOT / "README.md", "sh"),
    **{name: partial(remake, DOCS / f"guide/{name}.md", "r") for name in ("clustering", "trial")},
    **{
        name: partial(remake, DOCS / f"reference/{name}.md", "sh")
        for name in ("time", "unseen", "results", "checks")
    },
    **{name: partial(table, page, name, make) for name, (page, make) in TABLES.items()},
    "paper": paper,
}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(FIGURES))
    names = parser.parse_args().names or [name for name in FIGURES if name != "paper"]
    if unknown := [name for name in names if name not in FIGURES]:
        parser.error(f"There is no figure {unknown[0]}. The names are {', '.join(FIGURES)}.")
    for name in names:
        if name.startswith("real-") and not REAL_DATA:
            print(f"{name}: left as it is, since MIXHAWKES_REAL_DATA is not set", flush=True)
            continue
        print(name, flush=True)
        with tempfile.TemporaryDirectory() as folder:
            leavings = shutil.ignore_patterns("*.replicates", "*.fit", "target")
            shutil.copytree(ROOT / "examples", Path(folder, "examples"), ignore=leavings)
            FIGURES[name](Path(folder))


if __name__ == "__main__":
    main()
