"""Joins results, whose ids are text, to a user's own table."""

import pandas as pd

from ._errors import InputError


def merge(result: pd.DataFrame, table: pd.DataFrame, by: str = "subject") -> pd.DataFrame:
    """The rows of a result in their order, with the columns of each one's subject in `table`.

    The column `by` holds the ids of `table`, in any type, and takes the place of `subject`. Any
    other name that both have gets "_table" after it.
    """
    if "subject" not in result.columns:
        raise InputError("result must have the column subject.")
    if by not in table.columns:
        raise InputError(f"by must be one of {', '.join(map(str, table.columns))}.")
    table = table[table[by].notna()]
    known = pd.Index(table[by].tolist())
    texts = result["subject"].astype(str)
    if pd.api.types.is_numeric_dtype(known):
        ids = pd.Index(pd.to_numeric(texts, errors="coerce"))
    else:
        known, ids = known.astype(str).str.strip(), pd.Index(texts)
    if known.has_duplicates:
        twice = known[known.duplicated()][0]
        raise InputError(f"table must have a row for each subject, but it repeats {twice}.")
    rows = known.get_indexer(ids)
    if (rows < 0).any():
        raise InputError(f"table has no row for subject {texts[rows < 0].iloc[0]}.")
    own = table.iloc[rows].reset_index(drop=True)
    joined = result.reset_index(drop=True).assign(subject=own[by]).rename(columns={"subject": by})
    clashes = {name: f"{name}_table" for name in own.columns if name in joined.columns}
    return pd.concat([joined, own.drop(columns=by).rename(columns=clashes)], axis=1)
