"""A run's messages, as exceptions and warnings."""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._native import Message


class RunWarning(UserWarning):
    """A warning or a note that the command would print."""


def warn(messages: Iterable[Message]) -> None:
    """Gives the warnings and notes, at the line that called this function's caller."""
    for severity, text in messages:
        if severity != "error" and not text.endswith("--only skipped the checks"):
            warnings.warn(text, RunWarning, stacklevel=3)


def errors(messages: Iterable[Message]) -> list[str]:
    return [text for severity, text in messages if severity == "error"]
