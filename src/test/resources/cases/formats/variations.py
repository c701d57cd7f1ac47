"""Writes variations/ from clean.csv. Each file there must be understood as clean.csv is, unless FormatCasesTest says otherwise.

Needs pandas, pyarrow, fastparquet, polars, XlsxWriter, openpyxl, xlwt, odfpy and pyreadstat.
"""

import datetime as dt
import decimal
import gzip
import io
import re
import uuid
import zipfile
from pathlib import Path

import odf.opendocument
import odf.table
import openpyxl
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq
import pyreadstat
import xlwt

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
    (OUT / name).write_bytes(
        gzip.compress(data, mtime=0) if name.endswith(".gz") else data
    )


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
    "struct": filled(
        {"a": "x"}, pa.struct([("a", pa.dictionary(pa.int8(), pa.string()))])
    ),
    "fixed": filled([1, 2], pa.list_(pa.int8(), 2)).fill_null(
        pa.scalar([0, 0], pa.list_(pa.int8(), 2))
    ),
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
    "dense": pa.UnionArray.from_dense(
        pa.array([0] * ROWS, pa.int8()), pa.array(range(ROWS), pa.int32()), [ones]
    ),
    "interval": filled((1, 2, 3), pa.month_day_nano_interval()),
    "twins": pa.StructArray.from_arrays([ones, ones], ["a", "a"]),
    "list_levels": pa.DictionaryArray.from_arrays(
        pa.array([0] * ROWS), pa.array([[1]])
    ),
    "far_seconds": filled(2**62, pa.timestamp("s", "UTC")),
    "null_level": pa.DictionaryArray.from_arrays(
        pa.array([0] * ROWS), pa.array([None, 1])
    ),
}
plain = dict(zip(table.column_names, table.columns))
save("unused.arrow.gz", arrow(pa.table(exotic | arrow_only | plain)))
save(
    "unused-zstd.arrows.gz",
    arrow(pa.table(exotic | arrow_only | plain), stream=True, compression="zstd"),
)
save("unused.parquet.gz", parquet(pa.table(exotic | plain)))
save(
    "bytes.parquet",
    parquet(replaced("arm", table["arm"].cast(pa.binary())), store_schema=False),
)
tenths = pa.array([decimal.Decimal(int(n)) for n in clean.seizures], pa.decimal64(5, 1))
save("decimal64.arrow.gz", arrow(replaced("seizures", tenths)))
save(
    "decimal32.arrows.gz",
    arrow(replaced("seizures", tenths.cast(pa.decimal32(5, 2))), stream=True),
)
save(
    "indexed.parquet",
    parquet(table, write_page_index=True, row_group_size=50, data_page_version="2.0"),
)
clean.to_parquet(OUT / "lz4.parquet", engine="fastparquet", compression="LZ4")
periods = clean.assign(date=clean.date.dt.to_period("D"))
periods.to_parquet(OUT / "period.parquet")
periods.to_feather(OUT / "period.feather")
clean.astype({"date": "datetime64[ns]"}).to_parquet(
    OUT / "naive-int96.parquet", engine="fastparquet", times="int96"
)

evening = (
    clean.date
    + pd.to_timedelta([9 if day == 1 else 20 for day in clean.date.dt.day], "h")
).dt
denver = clean.assign(date=evening.tz_localize("America/Denver"))
denver.assign(date=denver.date.dt.as_unit("ns")).to_parquet(
    OUT / "zone-int96.parquet", engine="fastparquet", times="int96"
)
clean.assign(date=evening.tz_localize(dt.timezone(dt.timedelta(hours=-7)))).to_parquet(
    OUT / "zone-offset.parquet", engine="fastparquet"
)
save(
    "zone-levels.arrow.gz",
    arrow(replaced("date", pa.array(denver.date).dictionary_encode())),
)

ordered = clean.assign(
    arm=pd.Categorical(clean.arm, ORDER), dose=pd.Categorical(clean.dose, [0, 10, 50])
)
ordered.to_parquet(OUT / "order-groups.parquet", row_group_size=7)
ordered.to_parquet(
    OUT / "order-fastparquet.parquet", engine="fastparquet", row_group_offsets=50
)
pl.from_pandas(clean).with_columns(pl.col("arm").cast(pl.Enum(ORDER))).write_parquet(
    OUT / "order-polars.parquet", row_group_size=20
)

first, second = table.slice(0, 10), table.slice(10)
save("joined-short-long.parquet", parquet(first) + parquet(second))
save(
    "joined-long-short.parquet",
    parquet(second, write_page_index=True) + parquet(first, write_page_index=True),
)
save("joined.arrow.gz", arrow(table) + arrow(table))
save("joined.arrows.gz", arrow(first, stream=True) + arrow(second, stream=True))


def packed(name: str) -> None:
    save(name + ".gz", (OUT / name).read_bytes())
    (OUT / name).unlink()


clean.set_index(["patient", "date"]).to_excel(OUT / "merged.ods")
book = xlwt.Workbook()
book.dates_1904 = True
sheet = book.add_sheet("diary")
DATE = xlwt.easyxf(num_format_str="dd/mm/yyyy")
for column, name in enumerate(clean):
    sheet.write(0, column, name)
for row, (patient, day, *rest) in enumerate(clean.itertuples(index=False), 1):
    if row % 10 == 1:
        sheet.write_merge(row, row + 9, 0, 0, patient)
    sheet.write(row, 1, day, DATE)
    for column, value in enumerate(rest, 2):
        sheet.write(row, column, value)
book.save(OUT / "merged.xls")
packed("merged.xls")

# Dates as text, a prefix on every element, no cell references, and a guide to pronunciation.
strict = openpyxl.Workbook(iso_dates=True)
for values in [list(clean), *clean.itertuples(index=False)]:
    strict.active.append(list(values))
strict.save(raw := io.BytesIO())
with (
    zipfile.ZipFile(raw) as source,
    zipfile.ZipFile(OUT / "strict.xlsx", "w", zipfile.ZIP_DEFLATED) as target,
):
    for part in source.namelist():
        text = source.read(part).decode()
        if "worksheets/" in part or "sharedStrings" in part:
            text = re.sub(r' r="\w+"', "", text).replace(
                "</t>", "</t><rPh><t>no</t></rPh>"
            )
            text = re.sub(r"<(/?)(?=\w)", r"<\1x:", text).replace(
                'xmlns="', 'xmlns:x="'
            )
        target.writestr(part, text)

days = clean.assign(date=clean.date.dt.date)
pyreadstat.write_sav(
    days.assign(split="1234567\u00e9"), OUT / "packed.sav", row_compress=True
)
pyreadstat.write_sav(days, OUT / "diary.zsav", compress=True)
pyreadstat.write_sav(
    days.assign(arm=[ORDER.index(arm) + 1 for arm in clean.arm]),
    OUT / "labelled.sav",
    variable_value_labels={"arm": dict(enumerate(ORDER, 1))},
    row_compress=True,
)

TEXT = "Zo\u00eb  _x0041_"
moments = [dt.datetime(2024, 3, 1, 13, 30, 15), dt.datetime(1959, 12, 31)]
clocks = [dt.time(13, 30, 15), dt.time(0)]
types = pd.DataFrame(
    {"text": [TEXT, None], "number": [1.234, None], "moment": moments, "clock": clocks}
)
pyreadstat.write_sav(
    types.fillna({"number": -99}), OUT / "types.sav", missing_ranges={"number": [-99]}
)
pyreadstat.write_sas7bdat(types, OUT / "types.sas7bdat")
packed("types.sas7bdat")
with pd.ExcelWriter(OUT / "types.xlsx", engine="xlsxwriter") as excel:
    types.to_excel(excel, index=False)
    for row, clock in enumerate(clocks, 1):
        excel.sheets["Sheet1"].write_datetime(
            row, 3, clock, excel.book.add_format({"num_format": "h:mm AM/PM"})
        )
book = xlwt.Workbook()
sheet = book.add_sheet("types")
for column, name in enumerate([*types, "formula"]):
    sheet.write(0, column, name)
sheet.write(1, 0, TEXT)
sheet.write(1, 1, 1.234)
sheet.write(1, 4, xlwt.Formula("1+1"))
for row in (1, 2):
    sheet.write(row, 2, moments[row - 1], DATE)
    sheet.write(row, 3, clocks[row - 1], xlwt.easyxf(num_format_str="h:mm:ss"))
book.save(OUT / "types.xls")
packed("types.xls")
document = odf.opendocument.OpenDocumentSpreadsheet()
document.spreadsheet.addElement(grid := odf.table.Table(name="types"))
for repeats, cells in [
    (1, [{"valuetype": "string", "stringvalue": name} for name in [*types, "formula"]]),
    (
        1,
        [
            {"valuetype": "string", "stringvalue": TEXT},
            {"valuetype": "float", "value": 1.234},
            {"valuetype": "date", "datevalue": "2024-03-01T13:30:15"},
            {"valuetype": "time", "timevalue": "PT13H30M15S"},
            {"formula": "of:=1+1"},
        ],
    ),
    (
        1,
        [
            {"numbercolumnsrepeated": 2},
            {"valuetype": "date", "datevalue": "1959-12-31"},
            {"valuetype": "time", "timevalue": "PT00H00M00S"},
        ],
    ),
    (1_048_573, [{"numbercolumnsrepeated": 16384}]),
]:
    grid.addElement(line := odf.table.TableRow(numberrowsrepeated=repeats))
    for cell in cells:
        line.addElement(odf.table.TableCell(**cell))
document.save(OUT / "types.ods")
