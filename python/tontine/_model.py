"""Models and their results."""

from __future__ import annotations

import datetime
import html
import os
import shutil
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

from . import _messages, _native

if TYPE_CHECKING:
    import pyarrow as pa

# The modules that need Arrow are imported where they are used, so that the command starts at once.


def load(model: str | os.PathLike[str]) -> Model:
    """Reads a model's file, or the bundled model `<method>/<case>`."""
    # As for the command, a folder with no model in it does not hide the bundled model of its name.
    is_on_disk = os.path.exists(os.path.join(model, "model.yaml") if os.path.isdir(model) else model)
    return Model(os.path.abspath(model) if is_on_disk else os.fspath(model), is_text=False)


def parse(yaml: str) -> Model:
    """Reads a model from its text. The files that it names are found from the current folder."""
    return Model(yaml, is_text=True)


class Model:
    """A model that `load` or `parse` has read. It can be run any number of times, from any thread."""

    def __init__(self, source: str, is_text: bool) -> None:
        self._source, self._is_text = source, is_text
        self._model = _native.Model.parse(source) if is_text else _native.Model.load(source)

    def __reduce__(self) -> tuple[Any, ...]:
        return Model, (self._source, self._is_text)

    def __repr__(self) -> str:
        return "<tontine.Model>" if self._is_text else f"<tontine.Model {self._source}>"

    def run(
        self,
        tables: Mapping[str, Any] | None = None,
        inputs: Mapping[str, Any] | str | os.PathLike[str] | None = None,
        only: Iterable[str] | None = None,
        *,
        set: Mapping[str, Any] | None = None,
        scenario: str | None = None,
        threads: int | None = None,
    ) -> Results:
        """Computes the results and the checks, or else `only` these values.

        A table is a pandas or Polars data frame, anything with the Arrow stream interface, a dict of columns or the
        path of a file. `set` replaces scalars. `inputs` is a folder or workbook that replaces all the data, or scalars too.
        Raises `Error` if the model cannot run, and `Failure` if a check fails or a result holds an error.
        """
        folder, scalars = (inputs, {}) if isinstance(inputs, (str, os.PathLike)) else (None, inputs or {})
        model = self._with(tables or {}, {**scalars, **(set or {})}, only, scenario, threads)
        results = Results((model if folder is None else model.with_folder(folder)).run())
        messages = results._results.messages()
        _messages.warn(messages)
        if errors := _messages.errors(messages):
            failure = Failure("\n\n".join(errors))
            failure.results = results
            raise failure
        return results

    def _with(
        self,
        tables: Mapping[str, Any],
        inputs: Mapping[str, Any],
        only: Iterable[str] | None,
        scenario: str | None,
        threads: int | None,
    ) -> _native.Model:
        from . import _tables

        model = self._model.with_options([] if only is None else listed(only), scenario, threads)
        for name, value in inputs.items():
            model = model.with_input(name, _spelt(value))
        for name, table in tables.items():
            if isinstance(table, (str, os.PathLike)):
                model = model.with_file(name, table)
            else:
                model = model.with_table(name, _tables.columns(_tables.as_arrow(table)))
        return model


class Results:
    """What a run computed. A step on the way to the results is computed when it is first asked for."""

    def __init__(self, results: _native.Results) -> None:
        self._results = results

    @property
    def names(self) -> list[str]:
        """The model's formulas, or those given as `only`."""
        return self._results.names()

    @property
    def messages(self) -> list[str]:
        """The errors, warnings and notes, as the command prints them."""
        return [text for _, text in self._results.messages()]

    def __iter__(self) -> Iterator[str]:
        return iter(self.names)

    def __getitem__(self, name: str) -> Any:
        """Any formula or input: a single value, or a pandas Series indexed by its dimensions."""
        from . import _values

        return _values.scalar_or_series(name, self._results.array(name))

    def to_arrow(self, name: str) -> pa.Table:
        """A row for each cell, with a column for each dimension and one for the value."""
        from . import _values

        return _values.table(name, self._results.array(name))

    def to_excel(self, path: str | os.PathLike[str], slice: Mapping[str, Any] | None = None) -> None:
        """Writes the live workbook, or that of just some labels, as in `slice={"policy": [7, 12]}`."""
        if not os.fspath(path).lower().endswith(".xlsx"):
            raise _native.Error(f"error: the name of a workbook ends in .xlsx, and `{os.fspath(path)}` does not")
        labels = [(dimension, _spelt(label)) for dimension, kept in (slice or {}).items() for label in listed(kept)]
        _messages.warn(self._write(path, labels))

    def write(self, path: str | os.PathLike[str]) -> None:
        """Writes a `.xlsx`, `.csv`, `.json`, `.parquet` or `.html` file."""
        _messages.warn(self._write(path, []))

    def _write(self, path: str | os.PathLike[str], labels: list[tuple[str, str]]) -> list[_native.Message]:
        before = len(self._results.messages())
        self._results.write(path, labels)
        return self._results.messages()[before:]

    def explain(self, cell: str, depth: int | None = None, all: bool = False) -> str:
        """Where a cell such as `ibnr[origin = 1990]` comes from, as `tontine explain` prints it."""
        return _Verbatim(self._results.explain(cell, depth, all))

    def __repr__(self) -> str:
        return f"<tontine.Results of {len(self.names)} values>"

    def __str__(self) -> str:
        return self._results.exhibits(shutil.get_terminal_size((200, 0)).columns)

    def _repr_html_(self) -> str:
        # A frame keeps the page's styles and the notebook's apart.
        page = html.escape(self._results.exhibits(None))
        style = "width: 100%; height: 40rem; border: 0; resize: vertical"
        return f'<iframe title="Exhibits" srcdoc="{page}" style="{style}"></iframe>'


class Failure(_native.Error):
    """A check failed, or a result holds an error. The rest can still be read from `results`."""

    results: Results

    def __reduce__(self) -> tuple[Any, ...]:
        # The message can cross to another process, and the results cannot.
        return Failure, self.args


class _Verbatim(str):
    """Text that a notebook or a prompt shows with its line breaks."""

    __slots__ = ()

    def __repr__(self) -> str:
        return str(self)


def listed(items: Any) -> list[Any]:
    """One item stands for a list of itself."""
    return list(items) if isinstance(items, Iterable) and not isinstance(items, str) else [items]


def _spelt(value: Any) -> str:
    if isinstance(value, datetime.date):
        return value.isoformat().removesuffix("T00:00:00")
    return "" if value is None else str(value)
