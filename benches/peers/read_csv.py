"""Speed baseline for reading data.

    python read_csv.py pyarrow DIR     reads DIR/policies.csv
"""
import sys
import time
from pathlib import Path

from pyarrow import csv

if __name__ == "__main__":
    match sys.argv[1:]:
        case ["pyarrow", folder]:
            began = time.perf_counter()
            csv.read_csv(Path(folder) / "policies.csv")
            print(f"compute_seconds {time.perf_counter() - began:.6f}")
        case _:
            sys.exit(__doc__)
