"""Reshapes tables of draws for ArviZ."""

from typing import Any

import pandas as pd


def to_arviz(draws: pd.DataFrame) -> Any:
    chains = draws["chain"].nunique()
    posterior = {
        name: draws[name].to_numpy(copy=True).reshape(chains, -1)
        for name in draws.columns.drop(["chain", "draw"])
    }
    return _from_groups({"posterior": posterior}, coords={}, dims={})


def _from_groups(
    groups: dict[str, dict[str, Any]], coords: dict[str, Any], dims: dict[str, list[str]]
) -> Any:
    """Arrays are by chain, then by draw, then by their `dims`."""
    try:
        import arviz
    except ImportError as fault:
        raise ImportError("to_arviz needs ArviZ. Run `pip install arviz`.") from fault
    if arviz.__version__.startswith("0."):
        return arviz.from_dict(**groups, coords=coords, dims=dims)
    # A DataTree reads a slash as a path, and a level such as "mg/day" can hold one.
    named = {
        group: {name.replace("/", "\N{DIVISION SLASH}"): values for name, values in arrays.items()}
        for group, arrays in groups.items()
    }
    return arviz.from_dict(named, coords=coords, dims=dims)
