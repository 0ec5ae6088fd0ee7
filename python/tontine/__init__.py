"""Actuarial models as YAML with named dimensions, run fast and handed over as live Excel workbooks."""

from . import _native
from ._messages import RunWarning
from ._model import Failure, Model, Results, load, parse
from ._native import Error

__all__ = ["Error", "Failure", "Model", "Results", "RunWarning", "load", "parse"]
__version__ = _native.VERSION
