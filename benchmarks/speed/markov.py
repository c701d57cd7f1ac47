"""python markov.py DATA.csv SEED WARMUP DRAWS OUT.csv

Spells and noise without excitation in NumPyro: a hidden Markov model of negative binomial days.
"""

import sys

import jax
import jax.numpy as jnp
import numpy as np
import pandas as pd
from jax.scipy.special import gammaln, xlogy
from one_chain import Point, run
from scipy import stats

CELL = 7
rows = pd.read_csv(sys.argv[1])
owner = pd.factorize(rows["id"])[0]
cell = (rows["day"].to_numpy() - 1) // CELL
# At a constant rate, a level bears only on a cell's tracked days and its total.
by_cell = rows["count"].groupby([cell, owner])
days, totals = (
    each.unstack(fill_value=0)
    .reindex(range(cell.max() + 1), fill_value=0)
    .to_numpy(float)[..., None]
    for each in [by_cell.size(), by_cell.sum()]
)
tally = pd.crosstab(owner, rows["count"])

below = np.concatenate([[0], stats.norm.cdf(np.linspace(-1.8, 2.6, 9)), [1]])
chance = np.diff(below)
flow = np.diag(np.minimum(chance[:-1], chance[1:]), 1)
steps = (flow + flow.T) / chance[:, None]
steps -= np.diag(steps.sum(axis=1))
# The logs of the levels, on a fine grid of their log variance.
grid = np.linspace(-10, 3, 2000)
shapes = np.exp(-grid)[:, None]
log_levels = np.log(np.diff(stats.gamma.cdf(stats.gamma.ppf(below, shapes), shapes + 1)) / chance)


def potential(p: Point) -> jax.Array:
    phi, var_spells, length, creep, var_noise, sd = jnp.exp(p["logs"])
    levels = jax.vmap(lambda logs: jnp.interp(p["logs"][1], grid, logs))(log_levels.T)
    kappa = jnp.exp(-sd * p["noise"])[:, None] / var_noise
    odds = jnp.exp(p["log_rate"][:, None] + levels) / kappa
    logs = xlogy(totals, odds) - (days * kappa + totals) * jnp.log1p(odds)
    largest = jax.lax.stop_gradient(logs.max(axis=2, keepdims=True))
    stay = jnp.exp(-CELL / length)
    move = stay * (np.eye(10) - jnp.expm1(-CELL * creep) / 2 * steps) + (1 - stay) * chance

    def forward(before: jax.Array, emission: jax.Array) -> tuple[jax.Array, jax.Array]:
        joint = before @ move * emission
        total = joint.sum(axis=1, keepdims=True)
        return joint / total, jnp.log(total)

    _, log_totals = jax.lax.scan(
        forward, jnp.tile(chance, (len(kappa), 1)), jnp.exp(logs - largest)
    )
    rising = tally.to_numpy() * (gammaln(kappa + tally.columns.to_numpy()) - gammaln(kappa))
    effects = p["log_rate"] - p["level"]
    return -(
        log_totals.sum()
        + largest.sum()
        + rising.sum()
        + jnp.sum(phi * jnp.log(phi) - gammaln(phi) + phi * (effects - jnp.exp(effects)))
        - jnp.sum(p["noise"] ** 2) / 2
        - (p["level"] + 2) ** 2 / 50
        + p["logs"] @ jnp.array([2, 0.5, 0, 0, 0.5, 1])
        - (0.1 * phi + jnp.sqrt(var_spells) + jnp.sqrt(var_noise) + sd**2 / 2)
        - ((p["logs"][2] - 4) ** 2 + (p["logs"][3] + 4) ** 2 / 1.5**2) / 2
    )


def named(z: Point) -> Point:
    names = [
        "var_background",
        "var_spells",
        "spell_length",
        "creep_rate",
        "var_noise",
        "sd_log_noise",
    ]
    values = jnp.exp(z["logs"] * jnp.array([-1, 1, 1, 1, 1, 1])).T
    return dict(zip(names, values, strict=True)) | {"background_Intercept": z["level"]}


rates = np.log((totals.sum(axis=(0, 2)) + 0.5) / days.sum(axis=(0, 2)))
start = {"logs": [0.0, -1, 4, -4, 0, 0], "level": -2.0, "log_rate": rates, "noise": 0 * rates}
run(potential, {name: jnp.asarray(value) for name, value in start.items()}, named)
