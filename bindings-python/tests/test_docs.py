import re
import runpy
import shutil
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pytest

from mixhawkes import _job
from support import CHECKOUT

BLOCK = re.compile(r"^```python\n(.*?)^```", re.MULTILINE | re.DOTALL)
PAGES = [*CHECKOUT.glob("*.md"), *sorted(CHECKOUT.glob("docs/**/*.md"))]


def shortened(command: str, options: Mapping[str, Any]) -> dict[str, Any]:
    """The options of an example, with far less to sample and simulate."""
    short = dict(options)
    if command in {"fit", "refit", "backtest"}:
        short.update(chains=1, warmup=10)
    if command in {"fit", "refit", "backtest", "extend"}:
        short["draws"] = max(20, (options.get("draws") or 0) // 50)
    if command in {"effects", "forecast", "backtest"}:
        short["simulations"] = 100
    if command in {"ppc", "report", "prior_check"}:
        short["replicates"] = 20
    if command == "study":
        short["replicates"] = 1
    return short


@pytest.mark.parametrize(
    "page", [page for page in PAGES if BLOCK.search(page.read_text())], ids=lambda page: page.name
)
def test_the_examples_of_a_page_run_in_order(
    page: Path, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    shutil.copytree(CHECKOUT / "examples", tmp_path / "examples")
    for name in ("clinic.csv", "diary.csv"):
        diary = tmp_path / "examples" / name
        diary.write_text("".join(diary.read_text().splitlines(keepends=True)[:1500]))
    monkeypatch.chdir(tmp_path)
    open_job, send = _job._open_job, _job._send_options

    def open_short_job(jvm: Any, command: str, folder: str) -> Any:
        monkeypatch.setattr(
            _job, "_send_options", lambda job, options: send(job, shortened(command, options))
        )
        return open_job(jvm, command, folder)

    monkeypatch.setattr(_job, "_open_job", open_short_job)
    exec(compile("\n".join(BLOCK.findall(page.read_text())), page.name, "exec"), {})


def test_the_benchmark_runs(
    monkeypatch: pytest.MonkeyPatch, capsys: pytest.CaptureFixture[str]
) -> None:
    monkeypatch.setattr(sys, "argv", ["crossing.py", "1000"])
    runpy.run_path(str(CHECKOUT / "benchmarks" / "crossing.py"), run_name="__main__")
    assert "1000 rows to Java, from pandas" in capsys.readouterr().out
