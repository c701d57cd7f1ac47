"""Reshapes tables of draws for ArviZ."""

from typing import Any

import numpy as np
import pandas as pd


def to_arviz(draws: pd.DataFrame, counts: pd.DataFrame, loglik: pd.DataFrame | None) -> Any:
    chains = draws["chain"].nunique()
    bins = counts[counts["replicate"] == 1]
    firsts = bins.reset_index().drop_duplicates("subject")
    observed = bins["observed"].to_numpy(copy=True)
    replicated = counts["count"].to_numpy(copy=True).reshape(chains, -1, len(bins))

    def by_bin_and_subject(values: Any) -> dict[str, Any]:
        return {"count": values, "events": np.add.reduceat(values, firsts.index, axis=-1)}

    groups = {
        "posterior": _posterior(draws),
        "posterior_predictive": by_bin_and_subject(replicated),
        "observed_data": by_bin_and_subject(observed),
        "constant_data": {
            f"bin_{name}": bins[name].to_numpy(copy=True) for name in ("subject", "start", "stop")
        },
    }
    if loglik is not None:
        groups["log_likelihood"] = {"events": _subject_last(loglik["loglik"], len(firsts), chains)}
    dims = {"events": ["subject"]} | {name: ["bin"] for name in ["count", *groups["constant_data"]]}
    return _from_groups(groups, coords={"subject": list(firsts["subject"])}, dims=dims)


def by_subject(draws: pd.DataFrame, totals: pd.DataFrame, loglik: pd.DataFrame | None) -> Any:
    chains = draws["chain"].nunique()
    firsts = totals.drop_duplicates("subject")
    groups = {
        "posterior": _posterior(draws),
        "posterior_predictive": {"log_events": _subject_last(totals["value"], len(firsts), chains)},
        "observed_data": {"log_events": firsts["observed"].to_numpy(copy=True)},
    }
    if loglik is not None:
        groups["log_likelihood"] = {
            "log_events": _subject_last(loglik["loglik"], len(firsts), chains)
        }
    coords = {"subject": list(firsts["subject"])}
    return _from_groups(groups, coords=coords, dims={"log_events": ["subject"]})


def _posterior(draws: pd.DataFrame) -> dict[str, Any]:
    return {
        name: draws[name].to_numpy(copy=True).reshape(draws["chain"].nunique(), -1)
        for name in draws.columns.drop(["chain", "draw"])
    }


def _subject_last(values: "pd.Series[float]", subjects: int, chains: int) -> Any:
    return np.moveaxis(values.to_numpy(copy=True).reshape(subjects, chains, -1), 0, -1)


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
