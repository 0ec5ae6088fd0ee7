"""Speed baselines for the models in benches/models, each a loop over months that is vectorised over policies.

python shapes.py make-policies N DIR
python shapes.py make-payments N DIR
python shapes.py guarantee|savings|reserve|nested|portfolio|premium|payments DIR
"""

import sys
from collections.abc import Callable
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pandas as pd
from common import timed

LINES = ["auto", "home", "liability", "marine"]

# The monthly death rate at each age.
DEATH = 1 - (1 - (0.0002 + 0.000009 * 1.095 ** np.arange(100))) ** (1 / 12)


def make_policies(count: int, folder: Path) -> None:
    rng = np.random.default_rng(1)
    age, assured = rng.integers(20, 60, count), 1000 * rng.integers(10, 1001, count)
    premium = (assured * DEATH[age + 10] * rng.uniform(0.8, 1.6, count) + 5).round(2)
    table = {
        "policy": np.arange(1, count + 1),
        "issue_age": age,
        "term_years": rng.choice([10, 15, 20], count),
        "sum_assured": assured,
        "premium": premium,
    }
    pd.DataFrame(table).to_csv(folder / "policies.csv", index=False)


def make_payments(count: int, folder: Path) -> None:
    rng = np.random.default_rng(1)
    accident = np.datetime64("2010-01-01") + rng.integers(0, 15 * 365, count)
    paid = np.minimum(accident + rng.exponential(500, count).astype(int), np.datetime64("2024-12-31"))
    table = {
        "product": rng.choice(LINES, count),
        "accident_date": accident,
        "payment_date": paid,
        "amount": rng.lognormal(7, 1.2, count).round(2),
    }
    pd.DataFrame(table).to_csv(folder / "payments.csv", index=False)


def read(folder: Path) -> SimpleNamespace:
    if (folder / "payments.csv").exists():
        table = pd.read_csv(folder / "payments.csv", dtype={"product": pd.CategoricalDtype(LINES)})
        return SimpleNamespace(
            line=table["product"].cat.codes.to_numpy(int),
            amount=table.amount.to_numpy(),
            accident=table.accident_date.to_numpy("datetime64[D]"),
            paid=table.payment_date.to_numpy("datetime64[D]"),
        )
    table = pd.read_csv(folder / "policies.csv")
    return SimpleNamespace(
        age=table.issue_age.to_numpy(),
        end=12 * table.term_years.to_numpy(),
        assured=table.sum_assured.to_numpy(float),
        premium=table.premium.to_numpy(),
    )


def guarantee(d: SimpleNamespace) -> float:
    scenario, assured = np.arange(1, 1001), d.assured[:, None]
    account, lives, value = assured, np.ones((1, 1)), np.zeros((len(assured), len(scenario)))
    for t in range(120):
        growth = (1.004 + 0.05 * np.sin(scenario * (t + 1) * 0.7 + scenario**2)) * 0.999
        death = DEATH[d.age + t // 12][:, None]
        account = (account + d.premium[:, None]) * growth
        value += lives * np.maximum(assured - account, 0) * ((1 if t == 119 else death) * 1.003**-t)
        lives = lives * (1 - death) * np.where(account > assured, 0.994, 0.998)
    return value.mean(1).sum()


def savings(d: SimpleNamespace) -> float:
    lives, account, total = np.ones(len(d.age)), np.zeros(len(d.age)), 0.0
    for t in range(240):
        year = t // 12
        death, lapse = DEATH[d.age + year], max(0.01 - 0.001 * year, 0.003)
        lives *= t < d.end
        account += d.premium * (4 * (0.8 if year == 0 else 0.97))
        cost = death * np.maximum(d.assured - account, 0)
        charges = np.minimum(1.1 * cost + 0.001 * account, account)
        account = (account - charges) * 1.004
        total += lives @ (charges - cost + account * (lapse * max(5 - year, 0) / 100) - 3 * 1.002**t) * 1.003**-t
        lives *= (1 - death) * (1 - lapse)
    return total


def reserve(d: SimpleNamespace) -> float:
    reserves = np.zeros((241, len(d.age)))
    for t in reversed(range(240)):
        prudent = 1.2 * DEATH[d.age + t // 12]
        reserves[t] = (t < d.end) * ((prudent * d.assured + (1 - prudent) * reserves[t + 1]) / 1.002 - 0.9 * d.premium)
    lives, total = np.ones(len(d.age)), 0.0
    for t in range(240):
        death = DEATH[d.age + t // 12]
        staying = (1 - death) * 0.995
        profit = (reserves[t] + d.premium) * 1.003 - death * d.assured - staying * reserves[t + 1]
        total += (lives * (t < d.end) * profit).sum() * 1.006**-t
        lives *= staying
    return total


def nested(d: SimpleNamespace) -> float:
    restart, lives = np.arange(0, 240, 12)[:, None], np.ones(len(d.age))
    stressed, reserves = np.zeros((2, len(restart), len(d.age)))
    for t in range(240):
        death, begun = DEATH[d.age + t // 12], t // 12 + 1
        if t % 12 == 0:
            stressed[begun - 1] = lives
        outgo = (t < d.end) * (1.15 * death * d.assured - d.premium) * 1.002**-t
        reserves[:begun] += stressed[:begun] * outgo
        stressed[:begun] *= (1 - 1.15 * death) * 0.993
        lives *= (1 - death) * 0.995
    return 0.06 * np.maximum(reserves, 0).sum()


def portfolio(d: SimpleNamespace) -> float:
    lives, benefit, assets, total = np.ones(len(d.age)), d.assured.copy(), 0.0, 0.0
    for t in range(240):
        death, in_force = DEATH[d.age + t // 12], lives * (t < d.end)
        liability = (in_force * benefit).sum()
        bonus = min(max(assets / liability - 0.01, 0) / 12, 0.002)
        total += bonus * liability * 1.003**-t
        assets = (assets + (in_force * (d.premium - death * benefit)).sum()) * 1.003
        lives *= 1 - death
        benefit *= 1 + bonus
    return total


def premium(d: SimpleNamespace) -> float:
    """The secant method, from the same two bounds."""

    def excess(price: np.ndarray) -> np.ndarray:
        staying = 1 - (0.002 + 0.004 * price / (price + d.premium))
        lives, value = np.ones(len(price)), np.full(len(price), -300.0)
        for t in range(240):
            death = DEATH[d.age + t // 12]
            value += (t < d.end) * lives * 1.003**-t * (0.95 * price - death * d.assured - 5)
            lives *= (1 - death) * staying
        return value

    old, new = np.zeros(len(d.age)), np.full(len(d.age), 5000.0)
    old_excess = excess(old)
    while np.abs(new / np.maximum(old, 1e-9) - 1).max() > 1e-10:
        new_excess = excess(new)
        gap = new_excess - old_excess
        step = np.divide(new_excess * (new - old), gap, out=np.zeros(len(gap)), where=gap != 0)
        old, old_excess, new = new, new_excess, new - step
    return new.sum()


def payments(d: SimpleNamespace) -> float:
    origin, paid = (dates.astype("datetime64[Y]").astype(int) - 40 for dates in (d.accident, d.paid))
    cells = np.bincount((d.line * 15 + origin) * 15 + paid - origin, d.amount, len(LINES) * 15 * 15)
    weights = np.outer([len(line) for line in LINES], np.arange(10, 25))
    return (cells.reshape(len(LINES), 15, 15).cumsum(2).sum(2) * weights).sum()


if __name__ == "__main__":
    shapes: dict[str, Callable[[SimpleNamespace], float]] = {
        shape.__name__: shape for shape in (guarantee, savings, reserve, nested, portfolio, premium, payments)
    }
    match sys.argv[1:]:
        case ["make-policies" | "make-payments" as command, count, folder]:
            Path(folder).mkdir(parents=True, exist_ok=True)
            (make_policies if command == "make-policies" else make_payments)(int(count), Path(folder))
        case [shape, folder] if shape in shapes:
            data = read(Path(folder))
            total = timed(lambda: shapes[shape](data))
            print(f"total {total:.17g}")
        case _:
            sys.exit(__doc__)
