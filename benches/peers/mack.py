"""Speed baselines for the model triangle-reserving/mack on many triangles at once.

python mack.py make DIR            the 775 paid triangles of the CAS loss reserve database, keyed by `book`
python mack.py make-positive DIR   only those with all 55 cells above zero, where programs must agree
python mack.py chainladder DIR
python mack.py numpy DIR           Mack's formulas; a book where they give no number is left out
"""

import sys
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from common import chainladder_triangle, timed


def make(folder: Path, positive: bool) -> None:
    import chainladder

    raw = pd.read_csv(Path(chainladder.__file__).parent / "utils/data/clrd.csv")
    cells = pd.DataFrame(
        {
            "book": raw.GRNAME + " / " + raw.LOB,
            "origin": raw.AccidentYear,
            "age": 12 * raw.DevelopmentLag,
            "cumulative_loss": raw.CumPaidLoss,
        }
    )
    cells = cells.groupby(["book", "origin", "age"], as_index=False).sum()  # a few companies share a name
    if positive:
        cells = cells[cells.groupby("book").cumulative_loss.transform("min") > 0]
    folder.mkdir(parents=True, exist_ok=True)
    cells.to_csv(folder / "triangle.csv", index=False)
    (folder / "scalars.csv").write_text("name,value\nconfidence_level,0.75\n")


def with_chainladder(cells: pd.DataFrame) -> Callable[[], Any]:
    import chainladder as cl

    triangle = chainladder_triangle(cells, "book")

    def run() -> Any:
        model = cl.MackChainladder().fit(cl.Development(sigma_interpolation="mack").fit_transform(triangle))
        reserve = np.nansum(model.ibnr_.set_backend("numpy").values, (1, 2, 3))
        return reserve, model.total_mack_std_err_.to_numpy().ravel()

    return run


def with_numpy(cells: pd.DataFrame) -> Callable[[], Any]:
    wide = cells.pivot(index=["book", "origin"], columns="age", values="cumulative_loss")
    c = wide.to_numpy(float).reshape(cells.book.nunique(), cells.origin.nunique(), -1)

    def run() -> Any:
        future = np.isnan(c[:, :, 1:])
        before, after = np.where(future, 0, c[:, :, :-1]), np.where(future, 0, c[:, :, 1:])
        base = before.sum(1)
        f = after.sum(1) / base
        variance = np.where(future, 0, (after - f[:, None] * before) ** 2 / before).sum(1) / ((~future).sum(1) - 1)
        a, b = variance[:, -3], variance[:, -2]
        variance[:, -1] = np.where(a == 0, 0, np.minimum(b * b / a, np.minimum(a, b)))
        full = c.copy()
        for k in range(f.shape[1]):
            full[:, :, k + 1] = np.where(future[:, :, k], full[:, :, k] * f[:, k, None], c[:, :, k + 1])
        pending, relative = future * full[:, :, -1:], variance / f**2
        process = (np.where(future, pending**2 / full[:, :, :-1], 0).sum(1) * relative).sum(1)
        parameter = (pending.sum(1) ** 2 * relative / base).sum(1)
        return (future * np.diff(full)).sum((1, 2)), np.sqrt(process + parameter)

    return run


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    engines = {"chainladder": with_chainladder, "numpy": with_numpy}
    match sys.argv[1:]:
        case ["make" | "make-positive" as command, folder]:
            make(Path(folder), command == "make-positive")
        case [engine, folder] if engine in engines:
            run = engines[engine](pd.read_csv(Path(folder) / "triangle.csv"))
            reserve, error = timed(run)
            good = np.isfinite(reserve + error)
            print(f"books {len(good)}\nbooks_with_a_result {good.sum()}")
            print(f"total_reserve {reserve[good].sum():.2f}\ntotal_standard_error {error[good].sum():.2f}")
        case _:
            sys.exit(__doc__)
