"""Values on their way out: typed buffers, as Arrow and as pandas."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np
import pyarrow as pa

from ._native import ERROR_SPELLINGS
from ._tables import AFTER_LEAP_DAY, EPOCH

if TYPE_CHECKING:
    from ._native import Array, Cells


def column(cells: Cells) -> pa.Array:
    """Blanks and errors are null."""
    kind, buffer, texts = cells
    numbers = np.frombuffer(buffer)
    gaps = np.isnan(numbers)
    mask = gaps if gaps.any() else None
    if kind == "number":
        return pa.array(numbers, mask=mask)
    numbers = np.where(gaps, 0, numbers)
    if kind == "boolean":
        return pa.array(numbers != 0, mask=mask)
    if kind == "date":
        days = np.where(numbers < AFTER_LEAP_DAY, numbers + 1, numbers) - EPOCH
        if (days % 1).any():
            return pa.array(np.round(days * 86_400_000).astype(np.int64), pa.timestamp("ms"), mask=mask)
        return pa.array(days.astype(np.int32), pa.date32(), mask=mask)
    whole = pa.array(numbers.astype(np.int64), mask=mask)
    return pa.array(texts, pa.string()).take(whole) if kind == "text" else whole


def errors(cells: Cells) -> Any:
    """How each cell's error is spelt, or None; or just None if no cell has one."""
    bits = np.frombuffer(cells[1], np.uint64)
    gaps = np.flatnonzero(np.isnan(bits.view(np.float64)))
    found = [(at, spelling) for error, spelling in ERROR_SPELLINGS if len(at := gaps[bits[gaps] == np.uint64(error)])]
    if not found:
        return None
    spellings = np.full(len(bits), None)
    for at, spelling in found:
        spellings[at] = spelling
    return spellings


def keys(array: Array) -> list[pa.Array]:
    """For each dimension, its label in each cell."""
    labels = [column(cells) for _, cells in array[0]]
    lengths = [len(each) for each in labels]

    def spread(at: int) -> pa.Array:
        positions = np.repeat(np.arange(lengths[at]), math.prod(lengths[at + 1 :]))
        return labels[at].take(np.tile(positions, math.prod(lengths[:at])))

    return labels if len(labels) == 1 else [spread(at) for at in range(len(labels))]


def table(name: str, array: Array) -> pa.Table:
    dimensions, cells = array
    long = pa.table([*keys(array), column(cells)], names=[*(dimension for dimension, _ in dimensions), name])
    spellings = errors(cells)
    return long if spellings is None else long.append_column(f"{name} error", pa.array(spellings, pa.string()))


def scalar_or_series(name: str, array: Array) -> Any:
    dimensions, cells = array
    spellings = errors(cells)
    if not dimensions:
        return column(cells)[0].as_py() if spellings is None else spellings[0]

    import pandas  # It is slow to import, and the command has no use for it.

    levels = [pandas.Index(column(each).to_pandas(date_as_object=False), name=dim) for dim, each in dimensions]
    series = column(cells).to_pandas(date_as_object=False).rename(name).copy()
    series.index = levels[0] if len(levels) == 1 else pandas.MultiIndex.from_product(levels)
    # As NaN, an error would drop out of a sum unseen.
    return series if spellings is None else series.astype(object).where(pandas.isna(spellings), spellings)
