"""Speed baselines for the model triangle-reserving/odp-bootstrap.

python bootstrap.py make N DIR      N simulations of the triangle of Taylor and Ashe (1983)
python bootstrap.py chainladder DIR
python bootstrap.py numpy DIR
"""

import sys
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from common import chainladder_triangle, timed


def make(simulations: int, folder: Path) -> None:
    import chainladder

    raw = pd.read_csv(Path(chainladder.__file__).parent / "utils/data/genins.csv")
    cells = pd.DataFrame(
        {"origin": raw.origin, "age": 12 * (raw.development - raw.origin + 1), "cumulative_loss": raw["values"]}
    )
    folder.mkdir(parents=True, exist_ok=True)
    cells.to_csv(folder / "triangle.csv", index=False)
    (folder / "scalars.csv").write_text(f"name,value\nsimulations,{simulations}\n")
    (folder / "levels.csv").write_text("level,probability\np99_5,0.995\n")


def with_chainladder(cells: pd.DataFrame, simulations: int) -> Callable[[], Any]:
    import chainladder as cl

    triangle = chainladder_triangle(cells)

    def run() -> Any:
        samples = cl.BootstrapODPSample(n_sims=simulations, random_state=1).fit_transform(triangle)
        return np.nansum(cl.Chainladder().fit(samples).ibnr_.values, (1, 2, 3))

    return run


def with_numpy(cells: pd.DataFrame, simulations: int) -> Callable[[], Any]:
    c = cells.pivot(index="origin", columns="age", values="cumulative_loss").to_numpy(float)

    def run() -> Any:
        seen, (origins, ages) = ~np.isnan(c), c.shape
        depth, last = seen.sum(0), seen.sum(1) - 1
        factors = [c[: depth[k + 1], k + 1].sum() / c[: depth[k + 1], k].sum() for k in range(ages - 1)]
        growth = np.cumprod([1, *factors])
        fitted = np.outer(c[range(origins), last] / growth[last], np.diff(growth, prepend=0))
        m, (i, j) = fitted[seen], np.nonzero(seen)
        residual = (np.diff(c, prepend=0)[seen] - m) / np.sqrt(m)
        design = np.hstack([np.eye(origins)[i], np.eye(ages)[j, 1:]])
        scale = residual @ residual / (len(m) - design.shape[1])
        free = 1 - m * (design * np.linalg.solve(design.T * m @ design, design.T).T).sum(1)
        pool = residual[free > 1e-9] / np.sqrt(free[free > 1e-9])
        pool -= pool.mean()

        # One age at a time; `level` is each origin's cumulative loss, resampled or projected, in every simulation.
        rng, level, reserve = np.random.default_rng(1), np.zeros((origins, simulations)), np.zeros(simulations)
        for k, n in enumerate(depth):
            mean = fitted[:n, k, None]
            step = mean + np.sqrt(mean) * rng.choice(pool, (n, simulations))
            if k:
                expected = level[n:] * (step.sum(0) / level[:n].sum(0))
                reserve += np.copysign(rng.gamma(abs(expected) / scale, scale), expected).sum(0)
                level[n:] += expected
            level[:n] += step
        return reserve

    return run


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    engines = {"chainladder": with_chainladder, "numpy": with_numpy}
    match sys.argv[1:]:
        case ["make", n, folder]:
            make(int(n), Path(folder))
        case [engine, folder] if engine in engines:
            scalars = pd.read_csv(Path(folder) / "scalars.csv", index_col="name").value
            run = engines[engine](pd.read_csv(Path(folder) / "triangle.csv"), int(scalars["simulations"]))
            total = timed(run)
            mean, sd, top = total.mean(), total.std(ddof=1), np.quantile(total, 0.995)
            print(f"total_mean_reserve {mean:.0f}\ntotal_reserve_sd {sd:.0f}\ntotal_reserve_percentile {top:.0f}")
        case _:
            sys.exit(__doc__)
