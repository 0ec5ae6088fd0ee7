"""What the speed baselines share."""

import time
from collections.abc import Callable
from typing import Any, TypeVar

Answer = TypeVar("Answer")


def timed(work: Callable[[], Answer]) -> Answer:
    """Prints the work's seconds, as `measure.py` reads them."""
    began = time.perf_counter()
    answer = work()
    print(f"compute_seconds {time.perf_counter() - began:.6f}")
    return answer


def chainladder_triangle(cells: Any, index: str | None = None) -> Any:
    """From a data frame of `origin`, `age` and `cumulative_loss`."""
    import chainladder

    valued = (cells.origin + cells.age // 12 - 1).astype(str) + "-12-31"
    dated = cells.assign(origin=cells.origin.astype(str), valued=valued)
    return chainladder.Triangle(  # type: ignore[abstract]
        dated, origin="origin", development="valued", index=index, columns="cumulative_loss", cumulative=True
    )
