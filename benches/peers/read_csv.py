"""Speed baseline for reading data.

python read_csv.py pyarrow DIR     reads DIR/policies.csv
"""

import sys
from pathlib import Path

from common import timed
from pyarrow import csv

if __name__ == "__main__":
    match sys.argv[1:]:
        case ["pyarrow", folder]:
            timed(lambda: csv.read_csv(Path(folder) / "policies.csv"))
        case _:
            sys.exit(__doc__)
