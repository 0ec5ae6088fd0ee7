import _thread
import datetime
import decimal
import html
import re
import runpy
import signal
import subprocess
import sys
import threading
from pathlib import Path
from typing import Any

import openpyxl
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import tontine

MACK = "triangle-reserving/mack"
ECHO = "tables: {rows: {by: [key], columns: {x: {optional: true}}}}\nformulas: {y: x}"


def command(*words: str) -> subprocess.CompletedProcess[str]:
    program = [sys.executable, "-m", "tontine"]
    return subprocess.run([*program, *words], capture_output=True, encoding="utf-8", check=False)


def test_results_are_the_commands() -> None:
    results = tontine.load(MACK).run()
    assert round(results["total_reserve"]) == 18_680_856  # Mack (1993)
    assert results["reserve"].index.name == "origin"
    assert list(results["reserve"].index) == list(range(2001, 2011))
    assert results["cumulative_loss"].unstack().loc[2002, 24] == 1_236_139
    results.write("python.csv")
    assert command("run", MACK, "-o", "command.csv").returncode == 0
    assert Path("python.csv").read_text() == Path("command.csv").read_text()
    assert results.explain("reserve[origin = 2010]") == command("explain", MACK, "reserve[origin = 2010]").stdout


def test_a_folder_of_data_does_not_hide_a_bundled_model() -> None:
    Path(MACK).mkdir(parents=True)
    assert round(tontine.load(MACK).run()["total_reserve"]) == 18_680_856
    Path(MACK, "model.yaml").write_text("formulas: {total_reserve: 1}")
    assert tontine.load(MACK).run()["total_reserve"] == 1


def test_every_kind_of_table_gives_the_same() -> None:
    model = tontine.load(MACK)
    own = model.run()
    long = own.to_arrow("cumulative_loss").drop_null()
    series = own["cumulative_loss"]
    series.dropna().to_csv("triangle.csv")
    stream = pa.RecordBatchReader.from_batches(long.schema, long.to_batches(7))
    frames = [long.to_pandas(), pl.DataFrame(long), series, series.unstack()]
    for table in [long, stream, long.to_pydict(), Path("triangle.csv"), *frames]:
        assert model.run({"triangle": table})["total_reserve"] == own["total_reserve"]


DAY, NOON = datetime.date(2024, 2, 29), datetime.datetime.fromisoformat("2024-02-29T12:00")


@pytest.mark.parametrize(
    ("column", "expected"),
    [
        (pa.array([0.1, None], pa.float32()), 0.1),
        (pa.array([decimal.Decimal("1234.57"), None]), 1234.57),
        (pa.array([7, None], pa.uint8()), 7),
        (pa.array([2**60 + 1, None]), str(2**60 + 1)),
        (pa.array([True, None]), True),
        (pa.array(["Zürich", None]).dictionary_encode(), "Zürich"),
        (pa.array(["=A1", None], pa.string_view()), "=A1"),
        (pa.array([DAY, None]), DAY),
        (pa.array([datetime.date(1900, 1, 1), None]), datetime.date(1900, 1, 1)),
        (pa.array([NOON, None]), NOON),
        (pd.Series(pd.to_datetime(["2024-02-29", None]).tz_localize("Asia/Tokyo")), DAY),
        (pd.Series(pd.PeriodIndex(["2024Q1", None], freq="Q")), "2024Q1"),
        (pd.Series([1.5, "NA"], dtype=object), 1.5),
        (pl.Series(["a", None], dtype=pl.Categorical), "a"),
        (pa.nulls(2), None),
    ],
)
@pytest.mark.filterwarnings("ignore::tontine.RunWarning")
def test_cells_keep_their_meaning(column: Any, expected: Any) -> None:
    frame: Any = {pd.Series: pd.DataFrame, pl.Series: pl.DataFrame}.get(type(column), pa.table)
    table = frame({"key": [1, 2], "x": column, "unused": [[1], [2]]})
    assert tontine.parse(ECHO).run({"rows": table}).to_arrow("y").to_pydict() == {"key": [1, 2], "y": [expected, None]}


def test_inputs_keep_their_meaning() -> None:
    model = tontine.parse("inputs: {a: 1, b: 2024-01-01, c: false}\nformulas: {y: a, z: b + 1, w: NOT(c)}")
    for number in [1.234, 1e-7, 1e22, -5]:
        results = model.run(inputs={"a": number, "b": pd.Timestamp("2024-02-28"), "c": True})
        assert [results[name] for name in results] == [number, DAY, False]


def test_errors_are_the_commands() -> None:
    Path("model.yaml").write_text("inputs: {rate: 1}\nformulas: {y: rat + 1}\n")
    path = str(Path("model.yaml").absolute())
    with pytest.raises(tontine.Error, match="did you mean `rate`") as raised:
        tontine.load(path).run()
    printed = command("run", path)
    assert (printed.returncode, printed.stderr.strip()) == (2, str(raised.value))
    with pytest.raises(tontine.Error, match="no value called `reserv`"):
        tontine.load(MACK).run()["reserv"]
    with pytest.raises(tontine.Error, match="row 2, column x"):
        tontine.parse(ECHO.replace("optional: true", "min: 0")).run({"rows": {"key": [1, 2], "x": [1, -1]}})
    with pytest.raises(TypeError, match="not a list"):
        tontine.parse(ECHO).run({"rows": [1]})


def test_a_failure_raises_and_leaves_the_rest_to_be_read() -> None:
    with pytest.raises(tontine.Failure, match="division by zero") as raised:
        tontine.parse("dimensions: {t: 'RANGE(0, 1)'}\nformulas: {y: 1 / t}").run()
    assert raised.value.results["y"].to_dict() == {0: "#DIV/0!", 1: 1.0}
    assert raised.value.results.to_arrow("y").to_pydict() == {"t": [0, 1], "y": [None, 1], "y error": ["#DIV/0!", None]}
    checked = "inputs: {a: 1}\nchecks: {large: {formula: a > 2, warn: %s}}"
    with pytest.raises(tontine.Failure, match="the check `large` fails"):
        tontine.parse(checked % "false").run()
    with pytest.warns(tontine.RunWarning, match="the check `large` fails"):
        tontine.parse(checked % "true").run()


def test_a_run_frees_the_interpreter_and_can_be_interrupted() -> None:
    # Hours of work, so the test ends only if the timer's thread gets to run and its interruption is heard.
    endless = (
        "dimensions: {i: 'RANGE(1, 2000000)', j: 'RANGE(1, 2000000)'}\nformulas: {y: 'SUM(LN(i + j / 3) over i, j)'}"
    )
    model = tontine.parse(endless)
    # A shell's background job starts with the signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.5, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        model.run()


def test_exhibits_show_in_a_notebook_and_at_a_prompt() -> None:
    results = tontine.load(MACK).run()
    assert "18,680,856" in str(results)
    assert re.search(r"<td[^>]*>[^<]*18,680,856", html.unescape(results._repr_html_()))


def test_a_workbook_can_be_a_slice() -> None:
    results = tontine.parse(ECHO).run({"rows": {"key": ["kept", "dropped"], "x": [1, 2]}})
    results.to_excel("audit.xlsx", slice={"key": "kept"})
    cells = {cell for sheet in openpyxl.load_workbook("audit.xlsx") for row in sheet.values for cell in row}
    assert "kept" in cells
    assert "dropped" not in cells


def test_the_example_writes_a_live_workbook(root: Path, capsys: pytest.CaptureFixture[str]) -> None:
    results = runpy.run_path(str(root / "examples" / "reserve.py"))["results"]
    assert results["reserve"][2021] == pytest.approx(2790 * (2520 / 2480 - 1))
    assert "total reserve" in capsys.readouterr().out
    cells = [cell for sheet in openpyxl.load_workbook("mack.xlsx") for row in sheet.values for cell in row]
    assert sum(str(cell).startswith("=") for cell in cells) > 50


def test_the_manuals_example_runs(root: Path) -> None:
    example = (root / "docs" / "python.md").read_text(encoding="utf-8").split("```python\n")[1].split("```")[0]
    Path("example.py").write_text(example, encoding="utf-8")
    runpy.run_path("example.py")
    assert Path("mack.xlsx").exists()
