import logging
import pickle
import shutil
import stat
import warnings
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa
import pytest
from pandas.testing import assert_frame_equal

import mixhawkes as mh
from support import DIARY, MODEL, SMALL, SUBJECTS, command_line, command_line_table, small_fit


def assert_same(left: pd.DataFrame, right: pd.DataFrame) -> None:
    assert_frame_equal(left, right, check_exact=True, check_dtype=False)


def test_the_command_line_gives_the_same_fit(fit: mh.Fit, tmp_path: Path) -> None:
    saved = tmp_path / "cli.fit"
    flags = [f"--{name}={value}" for name, value in SMALL.items()]
    answer = command_line("fit", MODEL, DIARY, "--subjects", SUBJECTS, "--out", saved, *flags)
    assert repr(fit).startswith(answer.stdout.strip())
    assert_same(fit.draws(), command_line_table("draws", saved))
    assert_same(fit.draws(subjects=True), mh.load(saved).draws(subjects=True))


def test_the_command_line_opens_a_saved_fit(fit: mh.Fit, tmp_path: Path) -> None:
    saved = tmp_path / "é.fit"
    fit.save(saved)
    assert stat.S_IMODE(saved.stat().st_mode) == 0o600
    saved = saved.rename(tmp_path / "python.fit")
    assert_same(
        fit.summary(level=0.8, interval="eti"),
        command_line_table("summary", saved, "--level=0.8", "--interval=eti"),
    )
    assert_same(fit.subjects(), command_line_table("summary", saved, "--subjects"))
    assert_same(fit.ratios(), command_line_table("summary", saved, "--ratios"))
    assert_same(fit.variation(), command_line_table("summary", saved, "--variation"))


def test_results_suit_pandas_and_pyarrow(fit: mh.Fit) -> None:
    draws = fit.draws()
    summary = fit.summary().set_index("variable")
    assert summary.loc["decay", "mean"] == pytest.approx(draws["decay"].mean())
    assert pa.table(draws).column_names == ["chain", "draw", *summary.index]
    draws.loc[0, "decay"] = -1
    assert fit.draws()["decay"].min() > 0


def test_a_fit_pickles_and_shows_itself(fit: mh.Fit) -> None:
    copy = pickle.loads(pickle.dumps(fit))
    assert_same(copy.draws(), fit.draws())
    assert (copy.seed, copy.converged) == (7, False)
    assert "prior decay" in copy.model
    assert "Warning: " in repr(copy)


def test_a_notebook_shows_users_text_as_text() -> None:
    subjects = pd.read_csv(SUBJECTS).replace({"sex": {"M": "m<script>"}})
    page = small_fit(subjects=subjects)._repr_html_()
    assert "m&lt;script&gt;" in page
    assert "<script>" not in page


def test_a_model_is_text_or_a_path_from_the_present_folder(
    fit: mh.Fit, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    shutil.copy(MODEL, tmp_path / "model (2).hawkes")
    shutil.copy(DIARY, tmp_path)
    monkeypatch.chdir(tmp_path)
    for model in ("model (2).hawkes", MODEL.read_text()):
        assert_same(mh.fit(model, "diary.csv", subjects=SUBJECTS, **SMALL).draws(), fit.draws())
    with pytest.raises(mh.InputError, match=r"absent\.hawkes"):
        mh.check("absent.hawkes")


def test_check_prints_what_the_command_line_does() -> None:
    expected = command_line("check", MODEL, DIARY, "--subjects", SUBJECTS).stdout
    assert repr(mh.check(MODEL, DIARY, subjects=SUBJECTS)) == expected
    assert "offspring" in mh.check("background ~ weibull(sex)")


def test_messages_name_options_as_python_spells_them(fit: mh.Fit) -> None:
    days = pd.DataFrame({"day": ["01/02/2024", "02/02/2024"], "n": [1, 2]})
    with pytest.raises(mh.InputError, match='date_order="dmy"'):
        mh.check("observed ~ counts(n, time = day)\nbackground ~ weibull(1)", days)
    assert any("Fit.extend() extends" in warning for warning in fit.warnings)


def test_a_fault_has_the_command_lines_message(tmp_path: Path) -> None:
    model = tmp_path / "bad.hawkes"
    model.write_text("background ~ weibul(sex)")
    with pytest.raises(mh.InputError, match="weibull") as fault:
        mh.check(model)
    assert str(fault.value) in command_line("check", model).stderr
    assert str(pickle.loads(pickle.dumps(fault.value))) == str(fault.value)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"chains": 0}, "chains must be at least 1"),
        ({"draws": 2.5}, "draws must be a whole number"),
        ({"seed": [1, 2]}, "seed must be one value"),
        ({"data": [1, 2]}, "data must be a path"),
        ({"data": None}, "data must be given"),
        ({"out": DIARY}, "it is the input file"),
    ],
)
def test_a_bad_argument_is_named(arguments: dict[str, Any], message: str, tmp_path: Path) -> None:
    if "out" in arguments:
        arguments = dict.fromkeys(["data", "out"], shutil.copy(DIARY, tmp_path))
    with pytest.raises(mh.InputError, match=message):
        small_fit(**arguments)


def test_a_misspelt_argument_is_refused() -> None:
    with pytest.raises(TypeError, match="chain"):
        small_fit(chain=2)


def test_warnings_point_at_the_caller_and_notes_are_logged(
    caplog: pytest.LogCaptureFixture,
) -> None:
    with warnings.catch_warnings(record=True, action="always") as seen:
        unseeded = mh.fit(MODEL, DIARY, subjects=SUBJECTS, warmup=5, draws=10)
    assert [str(one.message) for one in seen] == list(unseeded.warnings) != []
    assert {(one.category, one.filename) for one in seen} == {(mh.MixHawkesWarning, __file__)}
    assert ("mixhawkes", logging.WARNING) in [record[:2] for record in caplog.record_tuples]
    assert str(unseeded.seed) in caplog.text


def test_reading_options_reach_the_reader(fit: mh.Fit, tmp_path: Path) -> None:
    diary = pd.read_csv(DIARY, parse_dates=["date"])
    untracked = diary.tail(1).assign(date=lambda row: row["date"] + pd.Timedelta(days=1))
    diary = pd.concat([diary, untracked.assign(seizures=-99)])
    book = tmp_path / "study.xlsx"
    with pd.ExcelWriter(book) as writer:
        pd.read_csv(SUBJECTS).to_excel(writer, sheet_name="baseline", index=False)
        diary.to_excel(writer, sheet_name="diary", index=False)
    sheets: dict[str, Any] = {"sheet": "diary", "subjects_sheet": 1}
    with pytest.raises(mh.InputError, match="-99"):
        small_fit(book, book, **sheets)
    assert_same(small_fit(book, book, na=-99, **sheets).draws(), fit.draws())

    text = tmp_path / "diary.txt"
    diary.to_csv(text, sep=";", encoding="utf-16", date_format="%d/%m/%Y", index=False)
    options = {"delimiter": "semicolon", "encoding": "UTF-16", "decimal": "comma", "na": [-99, -9]}
    baseline = pd.read_csv(SUBJECTS)
    assert_same(small_fit(text, baseline, date_order="dmy", **options).draws(), fit.draws())
    with pytest.raises(mh.InputError, match="date"):
        small_fit(text, baseline, date_order="mdy", **options)


@pytest.mark.parametrize("na", [-99.0, "-9,-99", pd.Index([-9, -99]), {"age": [-9, -99]}])
def test_missing_codes_take_any_natural_form(na: Any) -> None:
    subjects = pd.read_csv(SUBJECTS)
    subjects.loc[0, "age"] = -99
    with pytest.raises(mh.InputError, match="impute"):
        mh.check(MODEL, DIARY, subjects=subjects, na=na)


def test_extending_and_resuming_give_the_unbroken_draws(fit: mh.Fit, tmp_path: Path) -> None:
    out = tmp_path / "short.fit"
    short = small_fit(draws=10, out=out)
    assert_same(short.extend(20).draws(), fit.draws())
    assert_same(small_fit(out=out, resume=True, seed=None).draws(), fit.draws())
    with pytest.raises(mh.InputError, match="changed"):
        small_fit(pd.read_csv(DIARY).head(-1), out=out, resume=True)


def test_a_damaged_fit_is_refused(fit: mh.Fit, tmp_path: Path) -> None:
    path = tmp_path / "cut.fit"
    fit.save(path)
    path.write_bytes(path.read_bytes()[:-100])
    with pytest.raises(mh.InputError, match=r"cut\.fit"):
        mh.load(path)


def test_only_force_puts_a_fit_over_a_table(fit: mh.Fit, tmp_path: Path) -> None:
    path = tmp_path / "diary.csv"
    shutil.copy(DIARY, path)
    with pytest.raises(mh.InputError, match="force=True"):
        fit.save(path)
    fit.save(path, force=True)
    assert_same(mh.load(path).draws(), fit.draws())


def test_days_are_counted_in_a_named_zone(fit: mh.Fit) -> None:
    diary = pd.read_csv(DIARY, parse_dates=["date"])
    hours = pd.to_timedelta(9 + 11 * (diary.index % 2), unit="h")
    local = (diary["date"] + hours).dt.tz_localize("America/Denver")
    in_utc = diary.assign(date=local.dt.tz_convert("UTC"))
    assert_same(small_fit(in_utc, time_zone="America/Denver").draws(), fit.draws())
