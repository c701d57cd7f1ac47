"""The benchmark's data sets, simulated here by the cluster form of the process."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Tracking = Callable[[np.random.Generator, int], NDArray[np.bool_]]

PRIORS = """
prior shape ~ gamma(2, 1)
prior decay ~ gamma(2, 1)
prior precision(background) ~ gamma(2, 0.1)
prior precision(offspring) ~ gamma(2, 0.1)
prior exp(coef(background)) ~ inv_gamma(0.001, 0.001)
prior exp(coef(offspring)) ~ inv_gamma(0.001, 0.001)
"""


def runs(tracked: float, untracked: float) -> Tracking:
    """Tracking in runs of about these mean lengths, which differ between subjects."""

    def draw(random: np.random.Generator, bins: int) -> NDArray[np.bool_]:
        means = np.array([tracked, untracked]) * random.lognormal(0, 1, 2)
        lengths = 1 + random.exponential(np.tile(means, bins)).astype(int)
        used = lengths[: np.searchsorted(np.cumsum(lengths), bins) + 1]
        return np.repeat(np.arange(len(used)) % 2 == 0, used)[:bins]

    return draw


def always(_: np.random.Generator, bins: int) -> NDArray[np.bool_]:
    return np.ones(bins, dtype=bool)


@dataclass(frozen=True)
class Case:
    name: str
    subjects: int
    tracking: Tracking | None  # None for exact times
    bins: int = 1096
    dropout: float = 0.0008
    intercept: float = -3.5
    slopes: tuple[float, ...] = (-0.5, 1.0)
    decay: float = 0.6
    ratio: float = 0.55
    variances: tuple[float, float] = (5, 0.2)

    def events(self, random: np.random.Generator, x: Floats, end: int) -> Floats:
        effects = [random.gamma(1 / variance, variance) for variance in self.variances]
        # As in the paper, ratios are held below 1 so that no diary explodes.
        ratio = min(self.ratio * effects[1], 0.95)
        mean = effects[0] * np.exp(self.intercept + x @ self.slopes) * end**0.9
        generation = end * random.random(random.poisson(mean)) ** (1 / 0.9)
        events = [generation]
        while len(generation):
            parents = np.repeat(generation, random.poisson(ratio, len(generation)))
            children = parents + random.exponential(1 / self.decay, len(parents))
            generation = children[children <= end]
            events.append(generation)
        return np.sort(np.concatenate(events))

    def write(self, folder: Path) -> tuple[Path, Path]:
        """Returns the paths of the model and the data."""
        random = np.random.default_rng(1)
        names = [f"x{k + 1}" for k in range(len(self.slopes))]
        model, data = folder / f"{self.name}.hawkes", folder / f"{self.name}.csv"
        observed = "counts(count, time = day" if self.tracking else "times(time, end = end"
        model.write_text(
            f"observed ~ {observed}, subject = id)\n"
            f"background ~ weibull({' + '.join(names)}) + re(gamma)\n"
            f"offspring ~ exponential(1) + re(gamma){PRIORS}"
        )
        with data.open("w") as out:
            print("id", "day,count" if self.tracking else "time,end", *names, sep=",", file=out)
            for subject in range(self.subjects):
                x = (random.random(len(names)) < 0.35).astype(float)
                end = min(self.bins, 3 + int(random.exponential(1 / self.dropout)))
                times = self.events(random, x, end)
                if self.tracking:
                    counts = np.bincount(times.astype(int), minlength=end)
                    days = np.flatnonzero(self.tracking(random, end))
                    cells = [f"{day + 1},{counts[day]}" for day in days]
                else:
                    cells = [f"{time:.10f},{end}" for time in times] or [f",{end}"]
                tail = ",".join(f"{value:.0f}" for value in x)
                out.writelines(f"{subject},{cell},{tail}\n" for cell in cells)
        return model, data


SEVEN = (-0.39, 0.75, 1.19, -0.56, 1.24, 2.3, 1.33)
COHORT = Case("cohort", 407, runs(40, 50), intercept=-5.3, slopes=SEVEN, variances=(4.6, 0.3))
CASES = [
    COHORT,
    Case("untracked-75", 400, runs(2, 8)),
    Case("weekly", 90, always, 16, 1e-9, 1.0, decay=9, ratio=0.3, variances=(0.8, 0.8)),
    Case("small", 30, runs(10, 10)),
    Case("exact", 100, None),
]
