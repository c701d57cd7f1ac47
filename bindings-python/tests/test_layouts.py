"""The line of pandas that an error gives makes the table readable."""

import re

import pandas as pd
import pytest

import mixhawkes as mh

MODEL = "observed ~ intervals(s, start = a, stop = b, subject = id)\nbackground ~ constant(1)"


@pytest.mark.parametrize(
    "rows",
    [
        [(1, 0, 2, 1), (1, 2, 5, 1), (1, 5, 9, 3)],
        [(1, 4, 9, 0), (1, 0, 2, 1), (1, 0, 2, 1), (1, 2, 5, 1)],
    ],
    ids=["a code for death", "a copy and an early start"],
)
def test_the_advised_line_mends_the_table(rows: list[tuple[int, int, int, int]]) -> None:
    names = {"data": pd.DataFrame(rows, columns=["id", "a", "b", "s"])}
    with pytest.raises(mh.InputError) as fault:
        mh.check(MODEL, names["data"])
    line = re.search(r"first run:?\s+(.*?)(\. If .*)?$", str(fault.value))
    assert line is not None
    exec(line[1], names)
    read = mh.check(MODEL, names["data"])
    assert re.search(r"Events +2 ", read)
    assert "9 of 9" in read


def test_a_diary_alone_gets_a_starting_model() -> None:
    sheet = pd.DataFrame({"id": ["a", "b"]} | {f"day{k}": [0, k % 3] for k in range(1, 6)})
    proposal = mh.check(sheet)
    assert "counts(day1:day5, subject = id)" in proposal
    assert mh.check(data=sheet) == proposal
    assert re.search(r"Events +6 ", mh.check(proposal, sheet))
