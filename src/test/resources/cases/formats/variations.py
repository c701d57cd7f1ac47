"""Writes variations/ from clean.csv. Each file there must be understood as clean.csv is, unless FormatCasesTest says otherwise.

Needs pandas, pyarrow, fastparquet, polars, XlsxWriter, openpyxl, xlwt, odfpy and pyreadstat.
"""

import datetime as dt
import decimal
import gzip
import io
import uuid
from pathlib import Path

import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

HERE = Path(__file__).parent
OUT = HERE / "variations"
OUT.mkdir(exist_ok=True)
clean = pd.read_csv(HERE / "clean.csv", parse_dates=["date"])
table = pa.Table.from_pandas(clean).replace_schema_metadata()
ROWS = len(clean)
ORDER = ["placebo", "low", "high"]


def arrow(data: pa.Table, stream: bool = False, **options: object) -> bytes:
    sink = io.BytesIO()
    new = pa.ipc.new_stream if stream else pa.ipc.new_file
    with new(sink, data.schema, options=pa.ipc.IpcWriteOptions(**options)) as writer:
        writer.write_table(data, max_chunksize=70)
    return sink.getvalue()


def parquet(data: pa.Table, **options: object) -> bytes:
    sink = io.BytesIO()
    pq.write_table(data, sink, **options)
    return sink.getvalue()


def save(name: str, data: bytes) -> None:
    (OUT / name).write_bytes(gzip.compress(data, mtime=0) if name.endswith(".gz") else data)


def replaced(name: str, values: pa.Array) -> pa.Table:
    return table.set_column(table.column_names.index(name), name, values)


def filled(value: object, kind: pa.DataType) -> pa.Array:
    return pa.array([None] + [value] * (ROWS - 1), kind)


half = decimal.Decimal("0.5")
ones = pa.array([1] * ROWS)
exotic = {
    "decimal32": filled(half, pa.decimal32(3, 1)),
    "decimals": filled([half], pa.list_(pa.decimal64(5, 1))),
    "map": filled([("a", 1)], pa.map_(pa.string(), pa.int8())),
    "struct": filled({"a": "x"}, pa.struct([("a", pa.dictionary(pa.int8(), pa.string()))])),
    "fixed": filled([1, 2], pa.list_(pa.int8(), 2)) .fill_null(pa.scalar([0, 0], pa.list_(pa.int8(), 2))),
    "large": filled([[1]], pa.large_list(pa.list_(pa.int8()))),
    "json": filled("{}", pa.json_()),
    "uuid": filled(uuid.UUID(int=5).bytes, pa.uuid()),
    "bytes": filled(b"\xff\0", pa.large_binary()),
    "view": filled(b"more than twelve bytes", pa.binary_view()),
    "far": filled(2**62, pa.timestamp("ms", "Europe/Paris")),
    "mars": filled(1, pa.timestamp("ms", "Mars/Olympus")),
    "clock": filled(dt.time(13, 30, 15), pa.time64("ns")),
    "none": pa.nulls(ROWS),
}
arrow_only = {
    "list_view": filled([1], pa.list_view(pa.int8())),
    "large_list_view": filled([1], pa.large_list_view(pa.int8())),
    "runs": pc.run_end_encode(ones),
    "sparse": pa.UnionArray.from_sparse(pa.array([0] * ROWS, pa.int8()), [ones, ones]),
    "dense": pa.UnionArray.from_dense(pa.array([0] * ROWS, pa.int8()), pa.array(range(ROWS), pa.int32()), [ones]),
    "interval": filled((1, 2, 3), pa.month_day_nano_interval()),
    "twins": pa.StructArray.from_arrays([ones, ones], ["a", "a"]),
    "list_levels": pa.DictionaryArray.from_arrays(pa.array([0] * ROWS), pa.array([[1]])),
    "far_seconds": filled(2**62, pa.timestamp("s", "UTC")),
    "null_level": pa.DictionaryArray.from_arrays(pa.array([0] * ROWS), pa.array([None, 1])),
}
plain = dict(zip(table.column_names, table.columns))
save("unused.arrow.gz", arrow(pa.table(exotic | arrow_only | plain)))
save("unused-zstd.arrows.gz", arrow(pa.table(exotic | arrow_only | plain), stream=True, compression="zstd"))
save("unused.parquet.gz", parquet(pa.table(exotic | plain)))
save("bytes.parquet", parquet(replaced("arm", table["arm"].cast(pa.binary())), store_schema=False))
tenths = pa.array([decimal.Decimal(int(n)) for n in clean.seizures], pa.decimal64(5, 1))
save("decimal64.arrow.gz", arrow(replaced("seizures", tenths)))
save("decimal32.arrows.gz", arrow(replaced("seizures", tenths.cast(pa.decimal32(5, 2))), stream=True))
save("indexed.parquet", parquet(table, write_page_index=True, row_group_size=50, data_page_version="2.0"))
clean.to_parquet(OUT / "lz4.parquet", engine="fastparquet", compression="LZ4")
periods = clean.assign(date=clean.date.dt.to_period("D"))
periods.to_parquet(OUT / "period.parquet")
periods.to_feather(OUT / "period.feather")
clean.astype({"date": "datetime64[ns]"}).to_parquet(OUT / "naive-int96.parquet", engine="fastparquet", times="int96")

evening = (clean.date + pd.to_timedelta([9 if day == 1 else 20 for day in clean.date.dt.day], "h")).dt
denver = clean.assign(date=evening.tz_localize("America/Denver"))
denver.assign(date=denver.date.dt.as_unit("ns")).to_parquet(OUT / "zone-int96.parquet", engine="fastparquet", times="int96")
clean.assign(date=evening.tz_localize(dt.timezone(dt.timedelta(hours=-7)))).to_parquet(
    OUT / "zone-offset.parquet", engine="fastparquet"
)
save("zone-levels.arrow.gz", arrow(replaced("date", pa.array(denver.date).dictionary_encode())))

ordered = clean.assign(arm=pd.Categorical(clean.arm, ORDER), dose=pd.Categorical(clean.dose, [0, 10, 50]))
ordered.to_parquet(OUT / "order-groups.parquet", row_group_size=7)
ordered.to_parquet(OUT / "order-fastparquet.parquet", engine="fastparquet", row_group_offsets=50)
pl.from_pandas(clean).with_columns(pl.col("arm").cast(pl.Enum(ORDER))).write_parquet(
    OUT / "order-polars.parquet", row_group_size=20
)

first, second = table.slice(0, 10), table.slice(10)
save("joined-short-long.parquet", parquet(first) + parquet(second))
save("joined-long-short.parquet", parquet(second, write_page_index=True) + parquet(first, write_page_index=True))
save("joined.arrow.gz", arrow(table) + arrow(table))
save("joined.arrows.gz", arrow(first, stream=True) + arrow(second, stream=True))
