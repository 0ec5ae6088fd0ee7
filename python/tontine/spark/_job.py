"""What every partition is told."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa
from pyspark import TaskContext

from .. import _native
from .._model import Model


@dataclass(frozen=True)
class Job:
    model: Model
    split: str
    only: list[str]
    whole_tables: dict[str, Any]
    inputs: dict[str, Any]
    scenario: str | None
    specimens: dict[str, pa.Table]
    """For each split table, the few rows that settle how all of it is read."""

    def engine(self, own: Mapping[str, tuple[list[Any], Any]]) -> _native.Split:
        """The engine on these columns and row numbers of the split tables. A table that is left out has no rows."""
        tables, counts = dict(self.whole_tables), []
        for name, specimen in self.specimens.items():
            columns, numbers = own.get(name, ([], []))
            rows = [pa.table(columns, names=specimen.column_names).cast(specimen.schema)] if columns else []
            tables[name] = pa.concat_tables([*rows, specimen])
            counts.append((name, np.asarray(numbers, np.float64).tobytes(), len(specimen)))
        task = TaskContext.get()
        model = self.model._with(tables, self.inputs, self.only, self.scenario, task.cpus() if task else None)
        return _native.Split(model, self.split, counts)
