"""Writes the files beside this script: one small invented diary, as each library saves it.

Last run with pandas 3.1.2, polars 2.2.0, pyarrow 26.0.1, openpyxl 3.1.5 and XlsxWriter 3.3.6.
R's arrow package is a wrapper of the same C++ library as pyarrow. The files named "like-r" were
written by pyarrow with that package's types and default compressions, not by R.
"""

import datetime as dt
import decimal
from pathlib import Path

import openpyxl
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import xlsxwriter
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from pyarrow import feather

HERE = Path(__file__).parent
DOSES = ["low", "medium", "high"]
DIARY = {
    "id": ["007", "007", "7", "Zoë, the one with a long name"],
    "date": [dt.date(2024, 3, 30) + dt.timedelta(days) for days in range(4)],
    "count": [0, None, 3, 1200],
    "weight": [61.5, 61.5, 1.234, None],
    "treated": [True, True, False, None],
    "dose": ["high", "high", "low", "medium"],
}
# Midnights in Paris, across a change of clocks.
STAMPS = pd.to_datetime(DIARY["date"]).tz_localize("Europe/Paris")


def write_pandas() -> None:
    frame = pd.DataFrame(DIARY).astype({"count": "Int64", "treated": "boolean"})
    frame["date"] = pd.to_datetime(frame["date"])
    frame["dose"] = pd.Categorical(frame["dose"], categories=DOSES)
    for engine in ("openpyxl", "xlsxwriter"):
        frame.to_excel(HERE / f"pandas-{engine}.xlsx", engine=engine)
    frame.to_csv(HERE / "pandas.csv.gz")
    frame.insert(0, "tags", [[1], [2, 3], [], None])
    frame["stamp"] = STAMPS
    for codec in ("snappy", "gzip", "brotli", "lz4", "zstd", None):
        frame.to_parquet(
            HERE / f"pandas-{codec or 'uncompressed'}.parquet", compression=codec
        )
    for codec in ("lz4", "zstd", "uncompressed"):
        frame.to_feather(HERE / f"pandas-{codec}.feather", compression=codec)


def write_polars() -> None:
    frame = pl.DataFrame(DIARY).with_columns(pl.col("dose").cast(pl.Enum(DOSES)))
    frame.write_excel(HERE / "polars.xlsx")
    frame = frame.with_columns(
        stamp=pl.from_pandas(pd.Series(STAMPS)),
        tags=pl.struct("count", "id"),
        site=pl.Series(["b", "a", "b", "a"], dtype=pl.Categorical),
    )
    for codec in ("snappy", "gzip", "brotli", "lz4", "zstd", "uncompressed"):
        frame.write_parquet(HERE / f"polars-{codec}.parquet", compression=codec)
    for codec in ("lz4", "zstd", "uncompressed"):
        frame.write_ipc(HERE / f"polars-{codec}.feather", compression=codec)
    frame.write_ipc_stream(HERE / "polars.arrows")


def write_pyarrow() -> None:
    table = pa.table({**DIARY, "stamp": STAMPS, "tags": [b"\xff", b"", None, b"a"]})
    dose = pa.DictionaryArray.from_arrays(pa.array([2, 2, 0, 1], pa.int8()), DOSES)
    table = table.set_column(5, "dose", dose).set_column(
        2, "count", table["count"].cast("int32")
    )
    pq.write_table(table, HERE / "like-r.parquet", compression="snappy")
    feather.write_feather(
        table, HERE / "like-r.feather", compression="lz4", chunksize=3
    )
    pq.write_table(table, HERE / "pyarrow-groups.parquet", row_group_size=3)
    pq.write_table(
        table, HERE / "pyarrow-int96.parquet", use_deprecated_int96_timestamps=True
    )
    pq.write_table(
        table,
        HERE / "pyarrow-v2.parquet",
        data_page_version="2.0",
        write_page_checksum=True,
        use_dictionary=["dose"],
        column_encoding={
            "id": "DELTA_BYTE_ARRAY",
            "count": "DELTA_BINARY_PACKED",
            "weight": "BYTE_STREAM_SPLIT",
        },
    )


def write_types() -> None:
    halves = [decimal.Decimal("-2.5"), None]
    table = pa.table(
        {
            "int8": pa.array([-128, None], pa.int8()),
            "uint8": pa.array([255, None], pa.uint8()),
            "uint16": pa.array([65535, None], pa.uint16()),
            "uint32": pa.array([2**32 - 1, None], pa.uint32()),
            "int64": pa.array([2**53 + 1, None], pa.int64()),
            "uint64": pa.array([2**64 - 1, None], pa.uint64()),
            "float16": pa.array([-2.5, None], pa.float32()).cast(pa.float16()),
            "float32": pa.array([-2.5, None], pa.float32()),
            "decimal128": pa.array(halves, pa.decimal128(5, 2)),
            "decimal256": pa.array(halves, pa.decimal256(50, 2)),
            "date64": pa.array([dt.date(1969, 12, 31), None], pa.date64()),
            "nanoseconds": pa.array(
                [1_700_000_000_250_000_000, None], pa.timestamp("ns")
            ),
            "view": pa.array(["more than twelve bytes", None], pa.string_view()),
            "null": pa.nulls(2),
            "duration": pa.array([1, None], pa.duration("s")),
            "time": pa.array([1, None], pa.time32("s")),
        }
    )
    pq.write_table(table, HERE / "types.parquet")
    feather.write_feather(table, HERE / "types.feather")


def write_workbook() -> None:
    """A workbook as people keep one: notes, a title, a margin, mixed cells and old Mac dates."""
    book = openpyxl.Workbook()
    book.epoch = CALENDAR_MAC_1904
    book.active.title = "Read me"
    book.active.append(["Invented data"])
    sheet = book.create_sheet("Diary")
    sheet.append([None, "Seizure diary"])
    sheet.append([])
    sheet.append([None, *DIARY, "formula", "moment"])
    for row in zip(*DIARY.values(), strict=True):
        sheet.append([None, *row, "=1+1", dt.datetime.combine(row[1], dt.time(8, 30))])
    sheet["B4"] = 7
    sheet["B4"].number_format = "000"
    sheet["C5"] = "2024-03-31"
    sheet["E4"] = "61,5"
    other = book.create_sheet("Baseline")
    other.append(["id", "age"])
    other.append(["007", 41])
    book.save(HERE / "openpyxl.xlsx")


def write_formulas() -> None:
    """Formulas with the results that a spreadsheet would have stored."""
    with xlsxwriter.Workbook(HERE / "types.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["sum", "date", "clock", "error"])
        sheet.write_formula("A2", "=1+1", None, 2)
        sheet.write_formula("A3", '=" "', None, " ")
        sheet.write_formula("B2", "=45280", book.add_format({"num_format": 14}), 45280)
        sheet.write_number(
            "B3", 45281, book.add_format({"num_format": "[$-F800]dddd, mmmm dd"})
        )
        sheet.write_number("C2", 0.5, book.add_format({"num_format": "h:mm"}))
        sheet.write_column("E1", ["uncalculated", "=1+1"])
        sheet.write_formula("D2", "=NA()", None, "#N/A")
        sheet.write_formula("D3", "=1/0", None, "#DIV/0!")


write_formulas()
write_pandas()
write_polars()
write_pyarrow()
write_types()
write_workbook()
