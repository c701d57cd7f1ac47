"""python nuts.py DATA.json SEED WARMUP DRAWS OUT.csv

The model of hawkes.stan in NumPyro.
"""

import json
import sys
from pathlib import Path

import jax
import jax.numpy as jnp
from jax.scipy.special import gammaln
from one_chain import Point, run

raw = json.loads(Path(sys.argv[1]).read_text())
d = {name: jnp.asarray(value) for name, value in raw.items()}
follows = jnp.diff(d["owner"], prepend=-1) == 0


def effects(precision: jax.Array, log_effects: jax.Array) -> jax.Array:
    constant = precision * jnp.log(precision) - gammaln(precision)
    return jnp.sum(constant + precision * (log_effects - jnp.exp(log_effects)))


def potential(p: Point) -> jax.Array:
    shape, decay, phi, xi = jnp.exp(p["logs"])
    ratio = jnp.exp(p["log_own_ratio"])[d["owner"]]
    fade = jnp.where(follows, jnp.exp(-decay * d["wait"]), 0)
    _, excitation = jax.lax.scan(lambda s, f: (f * (s + 1), f * (s + 1)), 0.0, fade)
    log_rate = p["log_mean"][d["owner"]] - shape * d["log_unit"] + (shape - 1) * d["log_time"]
    quiet = p["level"] + d["quiet_x"] @ p["slopes"] + shape * (d["quiet_log_end"] - d["log_unit"])
    intercepts = [p["level"] - shape * d["log_unit"], p["log_ratio"] + jnp.log(decay)]
    coefficients = jnp.append(p["slopes"], jnp.array(intercepts))
    return -(
        jnp.sum(jnp.log(shape * jnp.exp(log_rate) + decay * ratio * excitation))
        - jnp.sum(jnp.exp(p["log_mean"] + shape * (d["log_end"] - d["log_unit"])))
        - ratio @ (1 - jnp.exp(-decay * d["rest"]))
        - phi * jnp.sum(jnp.log1p(jnp.exp(quiet) / phi))
        + effects(phi, p["log_mean"] - p["level"] - d["x"] @ p["slopes"])
        + effects(xi, p["log_own_ratio"] - p["log_ratio"])
        - 0.001 * jnp.sum(coefficients + jnp.exp(-coefficients))
        + jnp.sum(2 * p["logs"] - jnp.array([1, 1, 0.1, 0.1]) * jnp.exp(p["logs"]))
    )


def named(z: Point) -> Point:
    shape, decay, phi, xi = jnp.exp(z["logs"]).T
    columns = {"shape": shape, "decay": decay, "var_background": 1 / phi, "var_offspring": 1 / xi}
    columns["background_Intercept"] = z["level"] - shape * d["log_unit"]
    columns |= {f"slope{k}": slope for k, slope in enumerate(z["slopes"].T)}
    return columns | {"offspring_Intercept": z["log_ratio"] + jnp.log(decay)}


own = (raw["subjects"],)
sizes = {"logs": (4,), "level": (), "slopes": (raw["columns"],), "log_ratio": ()}
sizes |= {"log_mean": own, "log_own_ratio": own}
run(potential, {name: jnp.zeros(size) for name, size in sizes.items()}, named)
