"""Daily diaries whose background follows none of the fitted models."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from cases import Floats, runs

Multipliers = Callable[[np.random.Generator, int], Floats]
BOTH_TERMS = """observed ~ counts(count, time = day, subject = id)
background ~ weibull(1) + re(gamma) + spells() + noise()
offspring ~ exponential(1) + re(gamma)
"""


def steady(_: np.random.Generator, days: int) -> Floats:
    return np.ones(days)


def spells(random: np.random.Generator, days: int) -> Floats:
    return random.gamma(1.5, 1 / 1.5, days + 1)[np.cumsum(random.random(days) < 1 / 60)]


def drift(random: np.random.Generator, days: int) -> Floats:
    keep = np.exp(-1 / 60)
    logs = random.normal(0, 0.7, days)
    for day in range(1, days):
        logs[day] = keep * logs[day - 1] + np.sqrt(1 - keep**2) * logs[day]
    return np.exp(logs - 0.7**2 / 2)


def remission(random: np.random.Generator, days: int) -> Floats:
    start = random.uniform(30, 300) if random.random() < 0.5 else days
    return np.where(np.arange(days) < start, 1, 0.02)


def cycles(random: np.random.Generator, days: int) -> Floats:
    turns = random.random() + np.arange(days) / random.uniform(10, 35)
    return 1 + 0.8 * np.sin(2 * np.pi * turns)


def noise(random: np.random.Generator, days: int) -> Floats:
    variance = random.lognormal()
    return random.gamma(1 / variance, variance, days)


def mixed(random: np.random.Generator, days: int) -> Floats:
    return drift(random, days) * noise(random, days)


KINDS: list[Multipliers] = [steady, spells, drift, remission, cycles, noise, mixed]


@dataclass(frozen=True)
class Rough:
    kind: Multipliers
    ratio: float
    subjects: int = 100
    days: int = 360
    gap: int = 0  # untracked days that are put in the middle

    def counts(self, random: np.random.Generator) -> Floats:
        days = self.days + self.gap
        founders = random.poisson(0.15 * random.exponential() * self.kind(random, days))
        generation = np.repeat(np.arange(days), founders) + random.random(founders.sum())
        counts = np.zeros(days)
        while len(generation):
            counts += np.bincount(generation.astype(int), minlength=days)
            parents = np.repeat(generation, random.poisson(self.ratio, len(generation)))
            children = parents + random.exponential(1.5, len(parents))
            generation = children[children < days]
        return counts

    def write(self, folder: Path, text: str = BOTH_TERMS) -> tuple[Path, Path]:
        """Returns the paths of the model and the data."""
        random = np.random.default_rng(1)
        model, data = folder / "rough.hawkes", folder / "rough.csv"
        model.write_text(text)
        with data.open("w") as out:
            print("id,day,count", file=out)
            for subject in range(self.subjects):
                counts = self.counts(random)
                days = np.flatnonzero(runs(50, 8)(random, self.days))
                days[days >= self.days // 2] += self.gap
                out.writelines(f"{subject},{day + 1},{counts[day]:.0f}\n" for day in days)
        return model, data
