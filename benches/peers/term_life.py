"""Speed baselines for the model term-life-projection.

python term_life.py make N DIR      write an inputs folder with N synthetic policies
python term_life.py make-named N DIR    the same, with labels such as P0000001
python term_life.py lifelib DIR     lifelib's BasicTerm_ME on that folder
python term_life.py numpy DIR       a loop over months, vectorised over policies
python term_life.py numba DIR       one fused parallel kernel: near the limit
"""

import sys
from collections.abc import Callable
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np
import pandas as pd
from common import timed

SCALARS = {
    "acquisition_expense": 300,
    "maintenance_expense": 60,
    "inflation_rate": 0.01,
    "commission_rate": 1,
    "first_lapse_rate": 0.1,
    "lapse_step": 0.02,
    "lapse_floor": 0.02,
}


def make(n: int, folder: Path, is_named: bool) -> None:
    def annual_mortality(age: Any, select_year: Any) -> Any:
        return np.minimum((0.0002 + 9e-6 * 1.095**age) * 0.91 ** (5 - select_year), 1).round(8)

    def premium_rate(age: int, term: int) -> float:
        """The monthly net premium at 1%, loaded by half, plus a margin for expenses."""
        years = np.arange(12 * term) // 12
        q = 1 - (1 - annual_mortality(age + years, np.minimum(years, 5))) ** (1 / 12)
        weight = np.cumprod(np.append(1, (1 - q[:-1]) / 1.01 ** (1 / 12)))
        return round(1.5 * (weight @ q) / weight.sum() + 1.5e-5, 13)

    rng = np.random.default_rng(2024)
    term = rng.choice([10, 15, 20], n)
    tables = {
        "scalars": pd.DataFrame({"name": list(SCALARS), "value": [str(v) for v in SCALARS.values()]}),
        "policies": pd.DataFrame(
            {
                "policy": np.arange(1, n + 1),
                "issue_age": rng.integers(20, 60, n),
                "term_years": term,
                "policy_count": rng.integers(1, 101, n),
                "sum_assured": 1000 * rng.integers(10, 1001, n),
                "months_in_force": rng.integers(-36, 12 * term + 1),
            }
        ),
        "mortality": pd.DataFrame(
            [(a, s, annual_mortality(a, s)) for a in range(18, 121) for s in range(6)],
            columns=["age", "select_year", "mortality_rate"],
        ),
        "premium_rates": pd.DataFrame(
            [(a, k, premium_rate(a, k)) for a in range(20, 60) for k in (10, 15, 20)],
            columns=["entry_age", "term", "premium_rate"],
        ),
        "discount_rates": pd.DataFrame(
            {"year": range(41), "spot_rate": (0.031 - 0.024 * 0.9 ** np.arange(41)).round(5)}
        ),
    }
    if is_named:
        tables["policies"]["policy"] = [f"P{number:07}" for number in range(1, n + 1)]
    # No premium may lie on a half cent, where rounding rules differ.
    cents = np.outer(tables["premium_rates"].premium_rate, 1000 * np.arange(10, 1001)) * 100
    assert abs(cents % 1 - 0.5).min() > 1e-7
    folder.mkdir(parents=True, exist_ok=True)
    for name, table in tables.items():
        table.to_csv(
            folder / f"{name}.csv", index=False, float_format=lambda x: np.format_float_positional(x, trim="-")
        )


def read(folder: Path) -> SimpleNamespace:
    names = "scalars", "policies", "mortality", "premium_rates", "discount_rates"
    tables = {name: pd.read_csv(folder / f"{name}.csv") for name in names}
    scalars = tables.pop("scalars")
    return SimpleNamespace(**tables, **dict(zip(scalars.name, scalars.value.astype(float))))


def lifelib_projection(d: SimpleNamespace) -> Any:
    """BasicTerm_ME with our tables, and our scalars in place of the constants in five of its formulas."""
    import lifelib
    import modelx

    space = modelx.read_model(Path(lifelib.__file__).parent / "libraries/basiclife/BasicTerm_ME").Projection
    space.model_point_table = d.policies.set_index("policy").rename(
        columns={"issue_age": "age_at_entry", "term_years": "policy_term", "months_in_force": "duration_mth"}
    )
    wide = d.mortality.pivot(index="age", columns="select_year", values="mortality_rate")
    assert wide.columns.max() <= 5, "lifelib's select period is five years at most"
    space.mort_table = pd.DataFrame({str(s): wide[min(s, wide.columns.max())] for s in range(6)})
    space.premium_table = d.premium_rates.set_index(["entry_age", "term"]).premium_rate
    space.disc_rate_ann = d.discount_rates.set_index("year").spot_rate
    space.expense_acq.formula = f"lambda: {d.acquisition_expense}"
    space.expense_maint.formula = f"lambda: {d.maintenance_expense}"
    space.inflation_rate.formula = f"lambda: {d.inflation_rate}"
    space.commissions.formula = f"lambda t: {d.commission_rate} * (duration(t) == 0) * premiums(t)"
    space.lapse_rate.formula = (
        f"lambda t: np.maximum({d.first_lapse_rate} - {d.lapse_step} * duration(t), {d.lapse_floor})"
    )
    return space


def prepare(d: SimpleNamespace) -> SimpleNamespace:
    """Columns as arrays, and everything that does not depend on the policy as a small monthly table."""
    p = d.policies
    age, term, start = p.issue_age.to_numpy(), p.term_years.to_numpy(), p.months_in_force.to_numpy()
    assured, count = p.sum_assured.to_numpy(float), p.policy_count.to_numpy(float)
    t = np.arange((12 * term - start).max() + 1)
    years = np.arange((start.max() + t[-1]) // 12 + 1)

    m, r = d.mortality, d.premium_rates
    annual = np.zeros((max(m.age.max(), age.max() + years[-1]) + 1, m.select_year.max() + 1))
    annual[m.age, m.select_year] = m.mortality_rate
    rates = np.full((r.entry_age.max() + 1, r.term.max() + 1), np.nan)
    rates[r.entry_age, r.term] = r.premium_rate
    by_issue_age = annual[np.arange(age.max() + 1)[:, None] + years, np.minimum(years, m.select_year.max())]
    spot = d.discount_rates.set_index("year").spot_rate.loc[t // 12].to_numpy()
    return SimpleNamespace(
        age=age,
        end=12 * term,
        start=start,
        assured=assured,
        count=count,
        premium=(assured * rates[age, term]).round(2),
        death=1 - (1 - by_issue_age) ** (1 / 12),
        lapse=1 - (1 - np.maximum(d.first_lapse_rate - d.lapse_step * years, d.lapse_floor)) ** (1 / 12),
        upkeep=d.maintenance_expense / 12 * (1 + d.inflation_rate) ** (t / 12),
        discount=(1 + spot) ** (-t / 12),
    )


def with_lifelib(d: SimpleNamespace) -> Callable[[], Any]:
    space = lifelib_projection(d)
    return lambda: space.pv_net_cf().sum()


def with_numpy(d: SimpleNamespace) -> Callable[[], Any]:
    def run() -> Any:
        x = prepare(d)
        death, row = x.death.ravel(), x.age * x.death.shape[1]
        alive, pv = np.where(x.start > 0, x.count, 0), np.zeros(len(x.age))
        for t, discount in enumerate(x.discount):
            month = x.start + t
            year = np.maximum(month // 12, 0)
            new = x.count * (month == 0)
            exposed = alive * (month != x.end) + new
            deaths = exposed * death[row + year]
            premiums = exposed * x.premium
            commissions = premiums * (year == 0) * d.commission_rate
            expenses = new * d.acquisition_expense + exposed * x.upkeep[t]
            pv += (premiums - deaths * x.assured - expenses - commissions) * discount
            alive = (exposed - deaths) * (1 - x.lapse)[year]
        return pv.sum()

    return run


def with_numba(d: SimpleNamespace) -> Callable[[], Any]:
    import numba

    @numba.njit(parallel=True, fastmath=True)
    def kernel(
        age: Any,
        start: Any,
        end: Any,
        count: Any,
        assured: Any,
        premium: Any,
        death: Any,
        lapse: Any,
        upkeep: Any,
        discount: Any,
        acquisition: float,
        commission: float,
    ) -> Any:
        pv = np.empty(len(age))
        for i in numba.prange(len(age)):
            month = max(start[i], 0)
            t, alive = month - start[i], count[i]
            total = -acquisition * alive * discount[t] if start[i] <= 0 else 0.0
            while month < end[i]:  # a policy year at a time, and only while the policy is in force
                year = month // 12
                q = death[age[i], year]
                stay = (1 - q) * (1 - lapse[year])
                margin = premium[i] * (1 - commission if year == 0 else 1.0) - q * assured[i]
                for _ in range(12 * year + 12 - month):
                    total += alive * (margin - upkeep[t]) * discount[t]
                    alive *= stay
                    t += 1
                month = 12 * year + 12
            pv[i] = total
        return pv

    def run() -> Any:
        x = prepare(d)
        return kernel(
            x.age,
            x.start,
            x.end,
            x.count,
            x.assured,
            x.premium,
            x.death,
            x.lapse,
            x.upkeep,
            x.discount,
            d.acquisition_expense,
            d.commission_rate,
        ).sum()

    run()  # compiling is not timed
    return run


if __name__ == "__main__":
    engines = {"lifelib": with_lifelib, "numpy": with_numpy, "numba": with_numba}
    match sys.argv[1:]:
        case ["make" | "make-named" as maker, n, folder]:
            make(int(n), Path(folder), maker == "make-named")
        case [engine, folder] if engine in engines:
            run = engines[engine](read(Path(folder)))
            print(f"total_pv_net_cash_flow {timed(run):.2f}")
        case _:
            sys.exit(__doc__)
