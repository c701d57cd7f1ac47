"""One chain of NumPyro's NUTS, for scripts called with DATA SEED WARMUP DRAWS OUT.csv."""

import sys
import time
from collections.abc import Callable
from typing import Any

import jax
import numpyro
import pandas as pd
from numpyro.infer.hmc import hmc

numpyro.enable_x64()
Point = dict[str, jax.Array]


def run(
    potential: Callable[[Point], jax.Array], start: Point, named: Callable[[Point], Point]
) -> None:
    """Saves the named draws, and prints the CPU seconds of sampling, without compilation."""
    seed, warmup, draws = map(int, sys.argv[2:5])
    initialise, sample = hmc(potential, algo="NUTS")

    def step(state: Any, _: None) -> tuple[Any, Point]:
        state = sample(state)
        return state, state.z

    first = initialise(start, warmup, rng_key=jax.random.PRNGKey(seed))
    whole = jax.jit(lambda state: jax.lax.scan(step, state, length=warmup + draws)[1])
    chain = whole.lower(first).compile()
    began = time.process_time()
    points = jax.block_until_ready(chain(first))
    print(time.process_time() - began)
    pd.DataFrame(named(points))[warmup:].assign(chain=1).to_csv(sys.argv[5], index=False)
