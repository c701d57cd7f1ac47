"""Each contestant fits a case in a process of its own, and gives its draws and CPU seconds."""

import json
import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

import arviz as az
import numpy as np
import pandas as pd

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
LAUNCHER = ROOT / "bin/mixhawkes"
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


@dataclass(frozen=True)
class Cost:
    cpu: float
    wall: float
    output: str


def cost(command: list[object], java_options: str = "") -> Cost:
    """Of a whole process, which must succeed."""
    words = [str(word) for word in command]
    began = time.perf_counter()
    environment = os.environ | {"JAVA_OPTS": java_options}
    with subprocess.Popen(
        words, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, env=environment, text=True
    ) as process:
        output = "".join(process.stdout or [])
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise RuntimeError(f"Failed: {' '.join(words)}\n{output}")
    return Cost(usage.ru_utime + usage.ru_stime, time.perf_counter() - began, output)


def mixhawkes(files: tuple[Path, Path], out: Path, options: list[object]) -> Run:
    fit = out.with_suffix(".fit")
    seconds = cost([LAUNCHER, "fit", *files, "--threads", 1, "--out", fit, *options]).cpu
    cost([LAUNCHER, "draws", fit, "--out", out])
    fit.unlink()
    return Run(pd.read_csv(out), seconds)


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
        cost(command)
    return command


def numpyro_command(script: str) -> list[object]:
    return [sys.executable, HERE / script]


def peer(command: list[object], data: Path, draws: int, seed: int, out: Path) -> Run:
    words = [str(word) for word in [*command, data, seed, 400, draws, out]]
    one_thread = {"XLA_FLAGS": "--xla_cpu_multi_thread_eigen=false", "OMP_NUM_THREADS": "1"}
    done = subprocess.run(words, check=True, capture_output=True, env=os.environ | one_thread)
    return Run(pd.read_csv(out), float(done.stdout.split()[-1]))
