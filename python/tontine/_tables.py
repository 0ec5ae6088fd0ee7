"""Tables on their way in: anything that Arrow can hold, as typed buffers."""

from __future__ import annotations

import sys
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

if TYPE_CHECKING:
    from ._native import Cells

# Excel's serial number of 1970-01-01, and of 1900-03-01, before which it counts a day that never was.
EPOCH = 25_569
AFTER_LEAP_DAY = 61
# A longer whole number is a code, which only text keeps exactly.
MOST_EXACT = 1e15


def as_arrow(table: Any) -> pa.Table:
    pandas = sys.modules.get("pandas")
    if pandas and isinstance(table, (pandas.DataFrame, pandas.Series)):
        return _from_pandas(pandas.DataFrame(table), pandas)
    if isinstance(table, Mapping):
        return pa.table({str(header): column for header, column in table.items()})
    if hasattr(table, "__arrow_c_stream__"):
        return pa.table(table)
    kind = type(table).__name__
    raise TypeError(f"a table is a data frame, an Arrow stream, a dict of columns or a path, and not a {kind}")


def _from_pandas(frame: Any, pandas: Any) -> pa.Table:
    """The levels of the index that have names are columns too."""
    levels = [name for name in frame.index.names if name is not None and name not in frame.columns]
    named = [(name, frame.index.get_level_values(name)) for name in levels] + list(frame.items())

    def column(cells: Any) -> pa.Array:
        if not isinstance(cells.dtype, pandas.PeriodDtype):
            try:
                return pa.array(cells, from_pandas=True)
            except (pa.ArrowInvalid, pa.ArrowTypeError, OverflowError):
                pass
        # Periods and mixtures are read as a file's fields would be.
        return pa.array([None if pandas.isna(cell) else str(cell) for cell in cells], pa.string())

    return pa.table([column(cells) for _, cells in named], names=[str(header) for header, _ in named])


def columns(table: pa.Table) -> list[tuple[str, Cells]]:
    return [(header, _cells(column)) for header, column in zip(table.column_names, table.columns, strict=True)]


def _cells(column: pa.ChunkedArray) -> Cells:
    kind, types = column.type, pa.types
    if types.is_dictionary(kind):
        values = pa.large_string() if kind.value_type == pa.string_view() else kind.value_type
        return _cells(pa.chunked_array([c.dictionary.cast(values).take(c.indices) for c in column.chunks], values))
    if types.is_boolean(kind):
        return "boolean", _floats(column).tobytes(), []
    if types.is_date(kind) or types.is_timestamp(kind):
        return _dates(column)
    if types.is_float64(kind) or types.is_null(kind):
        return "number", _floats(column).tobytes(), []
    if types.is_integer(kind) or types.is_decimal(kind) or types.is_floating(kind):
        # By way of its digits, 0.1 is the nearest double to 0.1 whatever held it.
        numbers = _floats(column if types.is_integer(kind) else column.cast(pa.string()))
        is_whole = types.is_integer(kind) or (types.is_decimal(kind) and kind.scale == 0)
        if not (is_whole and (np.abs(numbers) >= MOST_EXACT).any()):
            return "number", numbers.tobytes(), []
    elif kind not in (pa.string(), pa.large_string(), pa.string_view()):
        # Lists, durations and the like are an error only if the model reads them.
        return "text", np.zeros(len(column)).tobytes(), ["#VALUE!"]
    return _texts(column)


def _floats(column: Any) -> Any:
    """NaN stands for null."""
    return pc.fill_null(column.cast(pa.float64(), safe=False), np.nan).to_numpy()


def _texts(column: pa.ChunkedArray) -> Cells:
    coded = column.cast(pa.large_string()).combine_chunks().dictionary_encode()
    return "text", _floats(coded.indices).tobytes(), coded.dictionary.to_pylist()


def _dates(column: pa.ChunkedArray) -> Cells:
    local = pc.local_timestamp(column) if getattr(column.type, "tz", None) else column
    days = _floats(local.cast(pa.timestamp("ms"), safe=False).cast(pa.int64())) / 86_400_000 + EPOCH
    days = np.where(days < AFTER_LEAP_DAY, days - 1, days)
    # As text, a date before 1900 gets the message that it would in a file.
    return _texts(local) if (days < 1).any() else ("date", days.tobytes(), [])
