import datetime as dt
from typing import Any

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from pandas.testing import assert_frame_equal

import mixhawkes as mh
from mixhawkes import _job, _jvm, _tables
from support import DIARY, SUBJECTS, small_fit


def echo(data: Any) -> pd.DataFrame:
    """The table as Java understood it."""
    return _job.run("echo", tables={"data": data}).tables["echo"]


def cells(column: "pd.Series[Any]") -> list[Any]:
    return [None if pd.isna(cell) else cell for cell in column]


class OnlyAStream:
    def __init__(self, table: pa.Table) -> None:
        self.table = table

    def __arrow_c_stream__(self, requested_schema: Any = None) -> Any:
        return self.table.__arrow_c_stream__(requested_schema)


def in_batches(path: Any) -> OnlyAStream:
    table = pa.table(pl.read_csv(path))
    return OnlyAStream(pa.Table.from_batches(table.to_batches(max_chunksize=25)))


@pytest.mark.parametrize(
    "read",
    [
        pd.read_csv,
        lambda path: pd.read_csv(path, dtype_backend="pyarrow"),
        lambda path: pd.read_csv(path).convert_dtypes().set_index("patient").iloc[::-1],
        lambda path: pl.read_csv(path, try_parse_dates=True),
        lambda path: pl.read_csv(path).reverse().cast({pl.String: pl.Categorical}),
        lambda path: pa.table(pl.read_csv(path, try_parse_dates=True)),
        in_batches,
    ],
)
def test_every_kind_of_table_gives_the_draws_of_the_file(fit: mh.Fit, read: Any) -> None:
    assert_frame_equal(
        small_fit(read(DIARY), read(SUBJECTS)).draws(), fit.draws(), check_exact=True
    )


def test_columns_keep_their_meaning() -> None:
    back = echo(
        pd.DataFrame(
            {
                "number": [0.1, np.nan, -1e300],
                "whole": pd.array([1, None, 3], dtype="Int64"),
                "flag": pd.array([True, None, False], dtype="boolean"),
                "dose": pd.Categorical(["low", None, "high"], ["low", "high"]),
                "née": ["Müller", None, "发作"],
                "day": [dt.date(1969, 12, 31), None, dt.date(2024, 2, 29)],
                "band": pd.cut([1, 5, 20], [0, 2, 10]),
                "mixed": [1, "2.5", None],
            }
        )
    )
    assert cells(back["number"]) == [0.1, None, -1e300]
    assert cells(back["whole"]) == [1, None, 3]
    assert cells(back["flag"]) == [True, None, False]
    assert cells(back["dose"]) == ["low", None, "high"]
    assert list(back["dose"].cat.categories) == ["low", "high"]
    assert cells(back["née"]) == ["Müller", None, "发作"]
    assert cells(back["day"]) == [pd.Timestamp("1969-12-31"), None, pd.Timestamp("2024-02-29")]
    assert cells(back["band"]) == ["(0, 2]", "(2, 10]", None]
    assert cells(back["mixed"]) == [1, 2.5, None]


@pytest.mark.parametrize(
    "subjects",
    [
        pd.read_csv(SUBJECTS).astype({"sex": pd.CategoricalDtype(["M", "F"])}),
        pl.read_csv(SUBJECTS).cast({"sex": pl.Enum(["M", "F"])}),
    ],
)
def test_the_first_category_is_the_reference(subjects: Any) -> None:
    names = small_fit(subjects=subjects).draws().columns
    assert "background_sexF" in names
    assert "background_sexM" not in names


def test_days_follow_the_columns_own_clock(fit: mh.Fit) -> None:
    # In UTC, half past midnight in London falls on the day before, but only in summer.
    diary = pd.read_csv(DIARY, parse_dates=["date"])
    diary["date"] = (diary["date"] + pd.Timedelta(minutes=30)).dt.tz_localize("Europe/London")
    assert diary["date"].map(lambda time: time.utcoffset()).nunique() == 2
    assert_frame_equal(small_fit(diary).draws(), fit.draws(), check_exact=True)


def test_an_odd_column_is_a_fault_only_when_used(fit: mh.Fit) -> None:
    subjects = pd.read_csv(SUBJECTS)
    odd: dict[str, Any] = {
        "tags": [[1, 2]] * len(subjects),
        "things": [object()] * len(subjects),
        "nothing": None,
        "month": pd.Period("2024-01"),
        "span": pd.Timedelta(days=1),
    }
    subjects = subjects.assign(**odd)
    assert_frame_equal(small_fit(subjects=subjects).draws(), fit.draws(), check_exact=True)
    with pytest.raises(mh.InputError, match="sex"):
        small_fit(subjects=subjects.assign(sex=subjects["tags"]))


def test_an_empty_table_is_refused() -> None:
    with pytest.raises(mh.InputError, match="data has no"):
        small_fit(pd.read_csv(DIARY).head(0))


def test_a_large_table_crosses_in_batches(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(_tables, "_BATCH_BYTES", 100)
    frame = pd.DataFrame({"x": np.arange(1000.0), "level": pd.Categorical(["b", "a"] * 500)})
    assert_frame_equal(echo(frame), frame, check_categorical=False)


def test_no_table_is_left_in_the_private_folder() -> None:
    diary = pd.read_csv(DIARY)
    small_fit(diary).draws()
    with pytest.raises(mh.InputError):
        small_fit(diary.assign(seizures=-1))
    folder = _jvm.running().folder
    assert folder.stat().st_mode & 0o777 == 0o700
    assert sorted(path.name for path in folder.iterdir()) == ["log", "port"]


def test_times_with_mixed_offsets_keep_their_own_days() -> None:
    # On the first row's clock, the second is still on 31 March.
    stamps = ["2024-03-31T00:30+01:00", "2024-04-01T00:30+02:00"]
    times = pd.Series([dt.datetime.fromisoformat(stamp) for stamp in stamps], dtype=object)
    model = "observed ~ counts(count, time = day, subject = id)\nbackground ~ constant(1)"
    diary = pd.DataFrame({"id": "a", "day": times, "count": [1, 2]})
    assert "2 of 2 days" in str(mh.check(model, diary))
    assert list(echo(diary)["day"].map(pd.Timestamp.timestamp)) == [t.timestamp() for t in times]
