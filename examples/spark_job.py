"""Projects a synthetic book of term policies on Spark: `spark-submit examples/spark_job.py`."""

from pyspark.sql import SparkSession

import tontine
import tontine.spark

spark = SparkSession.builder.getOrCreate()
policies = spark.range(10_000).selectExpr(
    "id + 1 AS policy",
    "20 + id % 40 AS issue_age",
    "10 + 5 * (id % 3) AS term_years",
    "1 AS policy_count",
    "10000 * (1 + id % 97) AS sum_assured",
    "id % 120 AS months_in_force",
)

model = tontine.load("term-life-projection/basic-term")
results = tontine.spark.run(model, {"policies": policies}, split="policy", only=["pv_net_cash_flow", "claims_share"])

results["pv_net_cash_flow"].orderBy("policy").show(5)
results["claims_share"].show()
