"""Times one projection by the command, from pandas and on Spark, and prints the table of docs/python.md."""

import argparse
import os
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd
from pyspark.sql import SparkSession

import tontine
import tontine.spark

MODEL, BY_POLICY, TOTAL = "term-life-projection/basic-term", "pv_net_cash_flow", "total_pv_net_cash_flow"


def book(count: int) -> pd.DataFrame:
    random = np.random.default_rng(1)
    terms = random.choice([10, 15, 20], count)
    return pd.DataFrame(
        {
            "policy": np.arange(1, count + 1),
            "issue_age": random.integers(20, 60, count),
            "term_years": terms,
            "policy_count": random.integers(1, 100, count),
            "sum_assured": 1000 * random.integers(10, 1000, count),
            "months_in_force": random.integers(0, 12 * terms),
        }
    )


def timed(work: Callable[[], float], repeats: int) -> tuple[float, float]:
    """The least seconds, and the total that the work gives."""
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        total = work()
        seconds.append(time.perf_counter() - start)
    return min(seconds), total


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--policies", type=int, default=1_000_000)
    parser.add_argument("--cores", type=int, default=2)
    parser.add_argument("--repeats", type=int, default=2)
    arguments = parser.parse_args()
    warnings.simplefilter("ignore", tontine.RunWarning)
    os.environ.update(SPARK_LOCAL_IP="127.0.0.1", SPARK_LOCAL_HOSTNAME="127.0.0.1", PYSPARK_PYTHON=sys.executable)
    model, policies, cores = tontine.load(MODEL), book(arguments.policies), arguments.cores

    with tempfile.TemporaryDirectory() as folder:
        source, output = Path(folder, "policies.parquet"), Path(folder, "results.parquet")
        policies.to_parquet(source)

        def by_command() -> float:
            words = ["run", MODEL, "--table", f"policies={source}", "--only", f"{BY_POLICY},{TOTAL}"]
            words += ["--threads", str(cores), "-o", str(output)]
            subprocess.run([sys.executable, "-m", "tontine", *words], check=True, capture_output=True)
            return np.nan

        def from_pandas() -> float:
            return model.run({"policies": policies}, only=[BY_POLICY, TOTAL], threads=cores)[BY_POLICY].sum()

        def on_spark() -> float:
            tables = {"policies": spark.read.parquet(str(source))}
            results = tontine.spark.run(model, tables, "policy", [BY_POLICY, TOTAL], partitions=cores)
            results[BY_POLICY].write.parquet(str(Path(folder, "spark")), mode="overwrite")
            total = results[TOTAL].collect()[0][0]
            spark.catalog.clearCache()
            return total

        command, _ = timed(by_command, arguments.repeats)
        binding, total = timed(from_pandas, arguments.repeats)
        builder = SparkSession.builder.master(f"local-cluster[{cores}, 1, 2048]").config("spark.ui.enabled", "false")
        spark = builder.config("spark.executor.memory", "2g").getOrCreate()
        cluster, total_on_spark = timed(on_spark, arguments.repeats)
        spark.stop()

    if not np.isclose(total, total_on_spark, rtol=1e-9):
        sys.exit(f"the total is {total} on one machine, and {total_on_spark} on Spark")
    print(f"| {arguments.policies:,} policies on {cores} cores | Seconds | Against the command |\n|---|---|---|")
    ways = ["the command, Parquet to Parquet", "`model.run`, pandas to pandas", "Spark, Parquet to Parquet"]
    for way, seconds in zip(ways, [command, binding, cluster], strict=True):
        print(f"| {way} | {seconds:.2f} | {seconds / command:.2f}× |")


if __name__ == "__main__":
    main()
