"""Deals out the rows of the split tables, so that all those of one label are in one partition."""

from __future__ import annotations

import functools
import itertools
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
from pyspark.sql import DataFrame, functions
from pyspark.sql.types import DoubleType, IntegerType, LongType, StringType, StructField, StructType

from .. import _native, _tables
from ._job import Job


@dataclass(frozen=True)
class Source:
    name: str
    specimen: pa.Table
    rows: dict[int, int]
    """How many each partition has, if it has any."""


def gathered(batches: Iterable[pa.RecordBatch]) -> pa.Table | None:
    filled = [batch for batch in batches if len(batch)]
    return pa.Table.from_batches(filled) if filled else None


def placed(frame: DataFrame, cached: Callable[[DataFrame], DataFrame]) -> DataFrame:
    """With plain names for its columns, and then each row's partition."""
    plain = frame.toDF(*(f"c{at}" for at in range(len(frame.columns))))
    # The constant keeps this cache apart from any of the caller's. The partition is asked for above the cache, since
    # below it Spark answers 0 for a frame that it holds in the driver, and then parts that frame.
    fixed = cached(plain.withColumn("partition", functions.lit(0)))
    return fixed.withColumn("partition", functions.spark_partition_id())


def survey(name: str, frame: DataFrame, original: DataFrame) -> tuple[Source, DataFrame]:
    """Counts the rows of a placed frame, and finds its specimen."""
    headers = original.columns

    def of_partition(batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
        if (rows := gathered(batches)) is not None:
            specimen, sink = _specimen(pa.table(rows.columns[:-1], names=headers)), pa.BufferOutputStream()
            with pa.ipc.new_stream(sink, specimen.schema) as stream:
                stream.write_table(specimen)
            partition, packed = rows["partition"][0].as_py(), sink.getvalue().to_pybytes()
            yield pa.record_batch({"partition": [partition], "rows": [len(rows)], "specimen": [packed]})

    found = sorted(frame.mapInArrow(of_partition, "partition long, rows long, specimen binary").collect())
    specimens = [pa.ipc.open_stream(bytes(row.specimen)).read_all() for row in found]
    specimen = _specimen(pa.concat_tables(specimens)) if specimens else original.limit(0).toArrow()
    return Source(name, specimen, {row.partition: row.rows for row in found}), frame


def _specimen(rows: pa.Table) -> pa.Table:
    return rows.take(_native.specimen_rows(_tables.columns(rows)))


def deal(job: Job, sources: list[tuple[Source, DataFrame]], partitions: int | None) -> DataFrame:
    """The rows of all the tables. Column `j` of table `i` is `t{i}_{j}`, and is null in the other tables' rows."""
    routed = [_routed(job, at, source, frame) for at, (source, frame) in enumerate(sources)]
    together = functools.reduce(lambda a, b: a.unionByName(b, allowMissingColumns=True), routed)
    most = max(max(source.rows, default=0) + 1 for source, _ in sources)
    return together.repartition(partitions or most, "route").drop("route")


def _routed(job: Job, table: int, source: Source, frame: DataFrame) -> DataFrame:
    own = [StructField(f"t{table}_{at}", field.dataType) for at, field in enumerate(frame.schema.fields[:-1])]
    more = {"table": IntegerType(), "number": DoubleType(), "route": LongType(), "error": StringType()}
    schema = StructType(own + [StructField(name, kind) for name, kind in more.items()])
    names, before = schema.names, dict(zip(source.rows, itertools.accumulate([0, *source.rows.values()]), strict=False))

    def of_partition(batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
        if (rows := gathered(batches)) is None:
            return
        columns, count, partition = rows.columns[:-1], len(rows), rows["partition"][0].as_py()
        if source.rows.get(partition) != count:
            raise _native.Error(f"error: the rows of `{source.name}` changed between two readings of it")
        numbers, error = before[partition] + np.arange(1.0, count + 1), pa.nulls(count, pa.string())
        try:
            routes = np.frombuffer(job.engine({source.name: (columns, numbers)}).routes(table))
        except _native.Error as mistake:
            # It travels in a row, since Spark would retry an exception and bury its message.
            columns, numbers, error = [column[:1] for column in columns], numbers[:1], pa.array([str(mistake)])
            routes = numbers
        tags = np.full(len(numbers), table, np.int32)
        yield from pa.table([*columns, tags, numbers, routes.astype(np.int64), error], names=names).to_batches()

    return frame.mapInArrow(of_partition, schema)
