"""Speed baselines for the model aggregate-loss/fft.

python aggregate_loss.py make LOG2 DIR    one layer on a grid of 2^LOG2 buckets (LOG2 from 12 to 22)
python aggregate_loss.py aggregate DIR
python aggregate_loss.py numpy DIR        the bare transform
python aggregate_loss.py panjer DIR       the recursion, one dot product for each bucket
"""

import sys
import warnings
from collections.abc import Callable
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np
import pandas as pd
from common import timed
from scipy.special import ndtr

CONFIDENCE = 0.995


def make(log2: int, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "scalars.csv").write_text(
        "name,value\nexpected_claims,120\nmixing_cv,0.15\nseverity_mean,50000\nseverity_cv,3\n"
        f"bucket_size,{2 ** (25 - log2)}\nbucket_count,{2**log2}\n"
    )
    (folder / "layers.csv").write_text(
        f"layer,attachment,limit,aggregate_deductible,aggregate_limit\nprimary,0,{2**20},7000000,3000000\n"
    )
    (folder / "levels.csv").write_text(f"level,confidence\np99_5,{CONFIDENCE}\n")


def read(folder: Path) -> SimpleNamespace:
    """The scalars and the first layer."""
    scalars = pd.read_csv(folder / "scalars.csv", index_col="name").value
    return SimpleNamespace(**scalars.to_dict(), **pd.read_csv(folder / "layers.csv").iloc[0].to_dict())


def severity(d: SimpleNamespace) -> Any:
    variance = np.log1p(d.severity_cv**2)
    edges = d.attachment + d.bucket_size * (np.arange(round(d.limit / d.bucket_size)) + 0.5)
    return np.diff(ndtr((np.log(edges / d.severity_mean) + variance / 2) / variance**0.5), prepend=0, append=1)


def measures(d: SimpleNamespace, g: Any) -> tuple[float, float, float]:
    x = d.bucket_size * np.arange(len(g))
    k = np.searchsorted(g.cumsum(), CONFIDENCE)
    return g @ x, x[k], x[k] + g[k:] @ (x[k:] - x[k]) / (1 - CONFIDENCE)


def with_aggregate(d: SimpleNamespace) -> Callable[[], Any]:
    from aggregate import build

    layer = f"occurrence ceded to {d.limit} xs {d.attachment}" if d.attachment else ""
    model = build(
        f"agg Book {d.expected_claims} claims {d.attachment + d.limit} xs 0 sev lognorm {d.severity_mean} "
        f"cv {d.severity_cv} {layer} mixed gamma {d.mixing_cv}",
        update=False,
    )

    def run() -> Any:
        model.update(log2=int(np.ceil(np.log2(d.bucket_count))), bs=d.bucket_size, padding=0, normalize=False)
        return model.est_m, model.q(CONFIDENCE), model.tvar(CONFIDENCE)

    return run


def with_numpy(d: SimpleNamespace) -> Callable[[], Any]:
    def run() -> Any:
        n, spread = int(d.bucket_count), d.mixing_cv**2
        z = np.fft.rfft(severity(d), n)
        return measures(d, np.fft.irfft((1 - d.expected_claims * spread * (z - 1)) ** (-1 / spread), n))

    return run


def with_panjer(d: SimpleNamespace) -> Callable[[], Any]:
    def run() -> Any:
        f, ratio = severity(d), 1 + d.expected_claims * d.mixing_cv**2
        a, width = 1 - 1 / ratio, len(f) - 1
        weights = np.array([a * f, (d.expected_claims / ratio - a) * np.arange(len(f)) * f])[:, :0:-1] / (1 - a * f[0])
        g = np.zeros(width + int(d.bucket_count))  # led by zeros, so that every window is whole
        g[width] = (1 + (ratio - 1) * (1 - f[0])) ** (-d.expected_claims / (ratio - 1))
        for s in range(1, int(d.bucket_count)):
            flat, sloped = weights @ g[s : s + width]
            g[width + s] = flat + sloped / s
        return measures(d, g[width:])

    return run


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    engines = {"aggregate": with_aggregate, "numpy": with_numpy, "panjer": with_panjer}
    match sys.argv[1:]:
        case ["make", log2, folder]:
            make(int(log2), Path(folder))
        case [engine, folder] if engine in engines:
            run = engines[engine](read(Path(folder)))
            mean, var, tvar = timed(run)
            print(f"mean_loss {mean:.1f}\nvalue_at_risk {var:.0f}\ntail_value_at_risk {tvar:.0f}")
        case _:
            sys.exit(__doc__)
