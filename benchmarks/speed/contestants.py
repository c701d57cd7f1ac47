"""Each contestant fits a case in a process of its own, and gives its draws and CPU seconds."""

import json
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import arviz as az
import numpy as np
import pandas as pd

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
DERIVED = ["chain", "draw", "mean_lag", "branching_ratio", "cluster_size"]


@dataclass(frozen=True)
class Run:
    draws: pd.DataFrame
    seconds: float

    def ess(self) -> float:
        """The smallest bulk ESS."""
        chains = self.draws["chain"].nunique()
        columns = self.draws.columns.difference(DERIVED)
        return min(float(az.ess(self.draws[c].to_numpy().reshape(chains, -1))) for c in columns)


def cpu_seconds(command: list[object], environment: dict[str, str] | None = None) -> float:
    """The user and system time of a whole process, which must succeed."""
    words = [str(word) for word in command]
    quiet = subprocess.DEVNULL
    process = subprocess.Popen(words, stdout=quiet, stderr=quiet, env=environment)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise RuntimeError(f"Failed: {' '.join(words)}")
    return usage.ru_utime + usage.ru_stime


def mixhawkes(root: Path, files: tuple[Path, Path], out: Path, options: list[object]) -> Run:
    launcher, fit = root / "bin/mixhawkes", out.with_suffix(".fit")
    seconds = cpu_seconds([launcher, "fit", *files, "--threads", 1, "--out", fit, *options])
    cpu_seconds([launcher, "draws", fit, "--out", out])
    fit.unlink()
    return Run(pd.read_csv(out), seconds)


def check_out(commit: str, folder: Path) -> Path:
    """Builds an earlier commit of the project."""
    subprocess.run(["git", "clone", "-q", ROOT, folder], check=True)
    subprocess.run(["git", "-C", folder, "checkout", "-q", commit], check=True)
    cpu_seconds([folder / "bin/mixhawkes", "--version"])
    return folder


def peer_data(times: Path) -> Path:
    table = pd.read_csv(times)
    events, quiet = table.dropna(), table[table["time"].isna()]
    subjects = events.drop_duplicates("id")
    names = [name for name in table.columns if name.startswith("x")]
    data = {
        "subjects": len(subjects),
        "columns": len(names),
        "events": len(events),
        "count": events.groupby("id").size().tolist(),
        "x": subjects[names].to_numpy().tolist(),
        "log_end": np.log(subjects["end"]).tolist(),
        "quiet": len(quiet),
        "quiet_x": quiet[names].to_numpy().tolist(),
        "quiet_log_end": np.log(quiet["end"]).tolist(),
        "owner": pd.factorize(events["id"])[0].tolist(),
        "log_time": np.log(events["time"]).tolist(),
        "wait": events.groupby("id")["time"].diff().fillna(0).tolist(),
        "rest": (events["end"] - events["time"]).tolist(),
        "log_unit": float(np.log(events["end"]).mean()),
    }
    path = times.with_suffix(".json")
    path.write_text(json.dumps(data))
    return path


def stan_command(folder: Path) -> list[object]:
    command: list[object] = ["Rscript", HERE / "stan.R", HERE / "hawkes.stan", folder / "stan.rds"]
    if not (folder / "stan.rds").exists():
        cpu_seconds(command)
    return command


def numpyro_command() -> list[object]:
    return [sys.executable, HERE / "nuts.py"]


def peer(command: list[object], data: Path, draws: int, seed: int, out: Path) -> Run:
    words = [str(word) for word in [*command, data, seed, 400, draws, out]]
    one_thread = {"XLA_FLAGS": "--xla_cpu_multi_thread_eigen=false", "OMP_NUM_THREADS": "1"}
    done = subprocess.run(words, check=True, capture_output=True, env=os.environ | one_thread)
    return Run(pd.read_csv(out), float(done.stdout.split()[-1]))
