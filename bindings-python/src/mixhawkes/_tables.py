"""Data frames to and from Arrow IPC files."""

import datetime as dt
import os
from contextlib import suppress
from pathlib import Path
from typing import Any, Protocol, TypeAlias

import pandas as pd
import pyarrow as pa

from ._errors import InputError


class ArrowStream(Protocol):
    """A table that speaks the Arrow PyCapsule interface, as polars, pyarrow and DuckDB do."""

    def __arrow_c_stream__(self, requested_schema: Any = None) -> object: ...


FilePath: TypeAlias = str | os.PathLike[str]
Data: TypeAlias = FilePath | pd.DataFrame | ArrowStream

# Java reads a batch at a time, and holds only one beside its own columns.
_BATCH_BYTES = 1 << 28


def write(name: str, data: object, path: Path) -> None:
    """Writes a data frame as an uncompressed Arrow stream, for Java to read."""
    table = _as_arrow(name, data)
    rows = max(1, table.num_rows * _BATCH_BYTES // max(_BATCH_BYTES, table.nbytes))
    with pa.OSFile(str(path), "wb") as file, pa.ipc.new_stream(file, table.schema) as stream:
        stream.write_table(table, max_chunksize=rows)


def read(path: Path) -> pd.DataFrame:
    """Reads a result. A mapping would keep the file alive for as long as a column of text."""
    with pa.OSFile(str(path)) as file:
        table = pa.ipc.open_file(file).read_all()
        return pd.DataFrame(
            {
                name: _as_series(column)
                for name, column in zip(table.column_names, table.columns, strict=True)
            },
            copy=True,
        )


def _as_series(column: pa.ChunkedArray) -> Any:
    nullable = {pa.int32(): pd.Int32Dtype(), pa.bool_(): pd.BooleanDtype()}
    return column.to_pandas(
        date_as_object=False, types_mapper=nullable.get if column.null_count else None
    )


def _as_arrow(name: str, data: object) -> pa.Table:
    if isinstance(data, pd.DataFrame):
        return _from_pandas(data)
    if not hasattr(data, "__arrow_c_stream__"):
        raise InputError(
            f"{name} must be a path, a pandas, polars or pyarrow table, or have "
            f"__arrow_c_stream__, but it is a {type(data).__name__}."
        )
    try:
        return pa.RecordBatchReader.from_stream(data).read_all()
    except pa.ArrowInvalid as fault:
        raise InputError(f"{name} cannot be read as a table: {fault}") from None


def _from_pandas(frame: pd.DataFrame) -> pa.Table:
    named_levels = [
        (name, frame.index.get_level_values(level))
        for level, name in enumerate(frame.index.names)
        if name is not None and name not in frame.columns
    ]
    columns = [*named_levels, *frame.items()]
    return pa.Table.from_arrays(
        [_from_series(pd.Series(values, copy=False)) for _, values in columns],
        names=[str(name) for name, _ in columns],
    )


def _from_series(values: "pd.Series[Any]") -> pa.Array:
    kind = values.dtype
    if isinstance(kind, pd.CategoricalDtype) and isinstance(kind.categories, pd.IntervalIndex):
        # pandas.cut gives intervals, which Arrow would hold as pairs of numbers.
        values = values.cat.rename_categories(str)
    if not _has_mixed_clocks(values):
        with suppress(pa.ArrowException, OverflowError, TypeError):
            return pa.array(values, from_pandas=True)
    # Mixed objects cross as text, which Java reads cell by cell as it does a CSV file.
    if isinstance(kind, pd.CategoricalDtype):
        return pa.array(values.cat.rename_categories(str), from_pandas=True)
    return pa.array([str(cell) for cell in values], pa.string(), mask=values.isna().to_numpy())


def _has_mixed_clocks(values: "pd.Series[Any]") -> bool:
    """Arrow would put every time on the first one's clock, which moves some to another day."""
    if values.dtype != object or pd.api.types.infer_dtype(values) == "string":
        return False
    times = (cell for cell in values if isinstance(cell, dt.date) and not pd.isna(cell))
    return len({repr(getattr(time, "tzinfo", "a date")) for time in times}) > 1
