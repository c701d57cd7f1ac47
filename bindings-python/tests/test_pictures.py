"""Pictures and reports cross from Java whole."""

import pickle
from pathlib import Path
from xml.etree import ElementTree

import pandas as pd
import pytest

import mixhawkes as mh

pytestmark = pytest.mark.filterwarnings("ignore::mixhawkes.MixHawkesWarning")


def test_a_picture_shows_in_a_notebook_and_holds_its_numbers(fit: mh.Fit, tmp_path: Path) -> None:
    picture = pickle.loads(pickle.dumps(fit.plot("trace", variable="decay")))

    pd.testing.assert_frame_equal(picture.data, fit.draws()[["chain", "draw", "decay"]])
    assert "decay" in "".join(ElementTree.fromstring(picture._repr_svg_()).itertext())
    picture.save(tmp_path / "trace.png")
    assert (tmp_path / "trace.png").read_bytes().startswith(b"\x89PNG")
    with pytest.raises(mh.InputError, match="must end in"):
        picture.save(tmp_path / "trace.gif")


def test_data_are_drawn_without_a_fit() -> None:
    diary = pd.DataFrame({"id": "Ann", "day": [1, 2, 5], "count": [0, 3, 0]})

    picture = mh.plot_data("background ~ constant(1)", diary, hide_ids=True)

    untracked = picture.data.query("kind == 'untracked'")
    assert untracked[["subject", "start", "stop"]].to_numpy().tolist() == [["#1", 2, 4]]
    assert "Ann" not in picture.svg


def test_an_option_of_another_picture_is_refused(fit: mh.Fit) -> None:
    with pytest.raises(mh.InputError, match="no option 'replicates'"):
        fit.plot("decay", replicates=10)
    with pytest.raises(mh.InputError, match="Did you mean 'forest'"):
        fit.plot("forrest")  # type: ignore[arg-type]


def test_a_report_names_its_fits(fit: mh.Fit, tmp_path: Path) -> None:
    path = mh.report({"<M1>": fit}, tmp_path / "report.html", without="checks")

    page = path.read_text(encoding="utf-8")
    assert "&lt;M1&gt;" in page
    assert f"seed {fit.seed}" in page
