"""One run of the engine on each partition."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

import pyarrow as pa
import pyarrow.compute as pc
from pyspark import TaskContext
from pyspark.sql import DataFrame, functions
from pyspark.sql.pandas.types import from_arrow_schema

from .. import _messages, _values
from .._native import Error
from ._job import Job
from ._partitions import gathered

if TYPE_CHECKING:
    from .._native import Array, Outcome

BATCH_ROWS = 65_536


class Layout:
    """The one frame that a round gives: a row for each partition's report, and a block of rows for each set of
    dimensions that its results have. A block's columns are null in the other rows."""

    def __init__(self, empty_results: list[tuple[str, Array]]) -> None:
        self.blocks: dict[tuple[str, ...], list[str]] = {}
        for name, (dimensions, _) in empty_results:
            self.blocks.setdefault(tuple(dimension for dimension, _ in dimensions), []).append(name)
        fields = [(name, cells.type) for block in self._columns(dict(empty_results)) for name, cells in block.items()]
        self.schema = pa.schema([("report", pa.string()), ("block", pa.int32()), *fields])

    def _columns(self, results: dict[str, Array]) -> Iterator[dict[str, pa.Array]]:
        for block, names in enumerate(self.blocks.values()):
            columns = _values.keys(results[names[0]]) + [_values.column(results[name][1]) for name in names]
            yield {f"b{block}_{at}": cells for at, cells in enumerate(columns)}

    def _batches(self, columns: dict[str, pa.Array], block: int | None) -> list[pa.RecordBatch]:
        rows = len(next(iter(columns.values())))
        columns = {"block": pa.repeat(pa.scalar(block, pa.int32()), rows), **columns}
        padded = [columns[field.name] if field.name in columns else pa.nulls(rows, field.type) for field in self.schema]
        if [cells.type for cells in padded] != self.schema.types:
            raise Error("error: a result has dates with times of day, and on Spark dates are whole days")
        return pa.table(padded, schema=self.schema).to_batches(BATCH_ROWS)

    def run_round(self, job: Job, parts: DataFrame, settled: str) -> DataFrame:
        def of_partition(batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
            if (rows := gathered(batches)) is None:
                return
            output = []
            try:
                report, results, messages = _run_part(job, rows, settled)
                if not _messages.errors(messages):
                    output = [self._batches(cells, block) for block, cells in enumerate(self._columns(dict(results)))]
            except Error as mistake:
                report, messages = "", [("error", str(mistake))]
            task = TaskContext.get()
            said = json.dumps([task.partitionId() if task else 0, report, messages])
            for part in [self._batches({"report": pa.array([said])}, None), *output]:
                yield from part

        return parts.mapInArrow(of_partition, from_arrow_schema(self.schema))

    def results(self, output: DataFrame) -> dict[str, DataFrame]:
        frames = {}
        for block, (dimensions, names) in enumerate(self.blocks.items()):
            rows, keys = output.where(functions.col("block") == block), range(len(dimensions))
            for at, name in enumerate(names, len(dimensions)):
                frames[name] = rows.select(*(f"b{block}_{column}" for column in [*keys, at])).toDF(*dimensions, name)
        return frames


def _run_part(job: Job, rows: pa.Table, settled: str) -> Outcome:
    if mistakes := rows["error"].drop_null().to_pylist():
        raise Error(mistakes[0])
    own = {}
    for at, (name, specimen) in enumerate(job.specimens.items()):
        # A shuffle delivers rows in no fixed order, and the rounding of a sum depends on it.
        table = rows.filter(pc.field("table") == at).sort_by("number")
        columns = [table[f"t{at}_{column}"] for column in range(specimen.num_columns)]
        own[name] = columns, table["number"].to_numpy()
    return job.engine(own).run_part(settled)
