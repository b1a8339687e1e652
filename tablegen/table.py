"""The Table type and its Parquet format, which docs/reference/table-format.md describes."""

import json
import math
import re
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from tablegen.errors import DataError, SolverError
from tablegen.mechanics.laws import LAWS, Law, Ylinen
from tablegen.mechanics.numerics import Array

FORMAT_VERSION = 1
_KEY = b"design_tables"
_CHECKSUM = b"design_tables_crc32"


@dataclass(frozen=True)
class Accuracy:
    """Relative errors of interpolation, measured against the solver at `points` places off the grid."""

    max_error: float
    max_overestimate: float
    max_underestimate: float
    points: int
    of: str


@dataclass(frozen=True, eq=False)
class Table:
    """Values on a grid. Each column has one dimension for each axis, and NaN where it does not apply.

    A table without axes is a plain list of rows.
    """

    name: str
    title: str
    source: str
    axes: Mapping[str, Sequence[str] | Sequence[float]]
    columns: dict[str, Array]
    meanings: dict[str, str]
    parameters: dict[str, float] = field(default_factory=dict)
    accuracy: Accuracy | None = None
    nullable: tuple[str, ...] = ()
    path: Path | None = None

    @property
    def law(self) -> Law | None:
        """The material law that the table depends on, which its parameter's symbol tells."""
        return next((law(self.parameters[law.symbol]) for law in LAWS.values() if law.symbol in self.parameters), None)

    @property
    def file_name(self) -> str:
        return file_name(self.name, self.law)

    @cached_property
    def max_error(self) -> float | None:
        return self.accuracy.max_error if self.accuracy else None

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(map(len, self.axes.values())) or next(iter(self.columns.values())).shape

    @property
    def rows(self) -> int:
        return math.prod(self.shape)

    def axis(self, name: str) -> Array:
        return np.array(self.axes[name])

    def column(self, name: str, *case: str) -> Array:
        """A column, or its part for one value of each leading axis."""
        try:
            index = tuple(values.index(one) for values, one in zip(self.axes.values(), case, strict=False))
            return np.asarray(np.broadcast_to(self.columns[name], self.shape)[index])
        except (KeyError, ValueError):
            raise unusable(self.path or Path(self.file_name), f"lacks {' '.join((name, *case))}") from None

    def long_form(self) -> dict[str, Array]:
        """One row for each node, the last axis running fastest."""
        nodes = np.meshgrid(*map(self.axis, self.axes), indexing="ij") if self.axes else ()
        columns = dict(zip(self.axes, nodes, strict=True)) | {name: self.column(name) for name in self.columns}
        return {name: values.reshape(-1) for name, values in columns.items()}

    def failed_columns(self) -> list[str]:
        return [
            name
            for name, values in self.columns.items()
            if values.dtype.kind == "f" and (np.isinf(values) if name in self.nullable else ~np.isfinite(values)).any()
        ]


def file_name(name: str, law: Law | None = None) -> str:
    """
    >>> file_name("plate"), file_name("tapered", Ylinen(9)), file_name("tapered", LAWS["wood"](0.8))
    ('plate.parquet', 'tapered-m9.parquet', 'tapered-wood-c0.8.parquet')
    """
    if law is None:
        return f"{name}.parquet"
    family = "" if isinstance(law, Ylinen) else f"-{law.name}"
    return f"{name}{family}-{law.symbol}{law.value:.15g}.parquet"


def build_options(stem: str) -> list[str]:
    """The arguments of `tablegen build` that make the file of this name.

    >>> build_options("tapered-m9"), build_options("tapered-wood-c0.8")
    (['tapered', '--m', '9'], ['tapered', '--law', 'wood:0.8'])
    """
    if not (parts := re.fullmatch(r"(\w+)-(?:([a-z-]+)-)?[a-z]([\d.]+)", stem)):
        return [stem]
    name, law, value = parts.groups()
    return [name, "--law", f"{law}:{value}"] if law else [name, "--m", value]


def unusable(path: Path, fault: str, remedy: str = "") -> DataError:
    """The error for a file that cannot be served, with the command that rebuilds it."""
    import shlex

    command = ["tablegen", "build", *build_options(path.stem), "--out", str(path.parent)]
    return DataError(f"the table {path} {fault}; {remedy}rebuild it with: {shlex.join(command)}")


def write(table: Table, path: Path) -> None:
    if failed := table.failed_columns():
        raise SolverError(f"the table {table.name} has unsolved nodes in {', '.join(failed)}")
    described = ("name", "title", "source", "axes", "meanings", "parameters", "nullable")
    header = {"format_version": FORMAT_VERSION} | {key: getattr(table, key) for key in described}
    text = json.dumps(header | {"accuracy": table.accuracy and asdict(table.accuracy)}).encode()
    columns = table.long_form()
    arrow = pa.table(
        {name: pa.array(values, from_pandas=True) for name, values in columns.items()},
        metadata={_KEY: text, _CHECKSUM: str(zlib.crc32(text))},
    )
    dense = [name for name, values in columns.items() if len(np.unique(values)) > len(values) / 20]
    dense = [name for name in dense if columns[name].dtype.kind == "f"]
    pq.write_table(
        arrow,
        path,
        compression="zstd",
        use_dictionary=[name for name in columns if name not in dense],
        use_byte_stream_split=dense or False,
        write_page_checksum=True,
    )


def read(path: Path) -> Table:
    """The table in a file, checked whole. Anything wrong with the file raises DataError."""
    try:
        with pq.ParquetFile(path) as file:
            metadata = file.metadata
            header = _header(file.schema_arrow.metadata, path)
            words = [column.name for column in file.schema_arrow if not pa.types.is_floating(column.type)]
        options = {"metadata": metadata, "read_dictionary": words, "page_checksum_verification": True}
        with pq.ParquetFile(path, **options) as file:
            table = _assemble(header, file, path)
    except FileNotFoundError:
        raise unusable(path, "is missing") from None
    except PermissionError:
        raise unusable(path, "cannot be read", "allow reading, or ") from None
    except (OSError, pa.ArrowException, ValueError, LookupError, TypeError, AttributeError) as error:
        raise unusable(path, "is damaged or is not a design table") from error
    return table


def is_stored_table(path: Path) -> bool:
    """Whether the file is one of our tables, of any version."""
    try:
        with path.open("rb") as file:
            return _KEY in (pq.read_schema(file).metadata or {})
    except (OSError, pa.ArrowException):
        return False


def _header(metadata: dict[bytes, bytes], path: Path) -> dict[str, Any]:
    header: dict[str, Any] = json.loads(metadata[_KEY])
    version = header.pop("format_version")
    if version > FORMAT_VERSION:
        fault = f"has format {version}, newer than the format {FORMAT_VERSION} that this release reads"
        raise unusable(path, fault, "upgrade design-tables, or ")
    if zlib.crc32(metadata[_KEY]) != int(metadata[_CHECKSUM]):
        raise ValueError("the description does not match its checksum")
    return header


def _assemble(header: dict[str, Any], file: Any, path: Path) -> Table:
    axes = header["axes"]
    shape = tuple(map(len, axes.values())) or (file.metadata.num_rows,)

    def column(name: str) -> tuple[Array, list[str]]:
        """One at a time, so that an axis's memory is used again. pq.read_table would import pandas."""
        return _decode(file.read([name], use_threads=False).column(name), shape)

    for position, (name, nodes) in enumerate(axes.items()):
        values, words = column(name)
        expected = np.array([words.index(node) for node in nodes] if words else nodes)
        if not (abs(np.moveaxis(values, position, -1) - expected) <= 1e-9 * abs(expected)).all():
            raise ValueError(f"the rows are not in the order of the axis {name}")
    stored = {name: column(name) for name in header["meanings"] if name not in axes}
    columns = {name: np.array(words)[values] if words else values for name, (values, words) in stored.items()}
    accuracy = header["accuracy"] and Accuracy(**header["accuracy"])
    fields: dict[str, Any] = header | {"accuracy": accuracy, "nullable": tuple(header["nullable"])}
    table = Table(**fields, columns=columns, path=path)
    if table.failed_columns():
        raise ValueError("a value is missing")
    return table


def _decode(column: Any, shape: tuple[int, ...]) -> tuple[Array, list[str]]:
    """A column's numbers, or its codes and their words. Array.to_numpy would import pandas."""
    array = column.chunk(0) if column.num_chunks == 1 else column.combine_chunks()
    if pa.types.is_dictionary(array.type):
        return np.from_dlpack(array.indices).reshape(shape), array.dictionary.to_pylist()
    if array.type != pa.float64():
        raise TypeError(f"a column of {array.type}")
    present, numbers = array.buffers()
    values = np.frombuffer(numbers, float, len(array))
    if array.null_count:
        bits = np.unpackbits(np.frombuffer(present, np.uint8), count=len(array), bitorder="little")
        values = np.where(bits, values, np.nan)
    return values.reshape(shape), []
