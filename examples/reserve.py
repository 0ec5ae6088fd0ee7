"""Mack's standard error on a triangle from pandas, handed over as a live workbook."""

import pandas as pd

import tontine

triangle = pd.DataFrame(
    [
        [1000, 1850, 2300, 2480, 2520],
        [1100, 2100, 2550, 2790, None],
        [1250, 2250, 2860, None, None],
        [1300, 2480, None, None, None],
        [1420, None, None, None, None],
    ],
    index=pd.RangeIndex(2020, 2025, name="origin"),
    columns=[12, 24, 36, 48, 60],
)

model = tontine.load("triangle-reserving/mack")
results = model.run(tables={"triangle": triangle}, inputs={"confidence_level": 0.995})

print(results["reserve"].round())
print(f"total reserve {results['total_reserve']:,.0f}")
print(results.explain("reserve[origin = 2024]", depth=1))
results.to_excel("mack.xlsx")
