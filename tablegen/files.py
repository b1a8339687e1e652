"""Writing files so that a failure leaves the old ones whole."""

import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from tablegen.errors import InputError


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A temporary path to write, which takes the place of `path` if the block succeeds."""
    partial = None
    try:
        if path.exists() and not path.is_file():
            raise InputError(f"cannot write {path}: it is not a plain file; name a file")
        # Renaming would pass over a file's own protection, and the superuser may write to any.
        if path.exists() and not (path.stat().st_mode & stat.S_IWUSR and os.access(path, os.W_OK)):
            raise InputError(f"cannot write {path}: it is write-protected; choose another name")
        target = path.resolve()
        partial = target.with_name(f".{target.name[:100]}.{os.getpid()}.partial")
        partial.touch()
        yield partial
        if target.exists():
            partial.chmod(target.stat().st_mode)
        partial.replace(target)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}; choose another place") from error
    finally:
        if partial:
            with suppress(OSError):
                partial.unlink()


def spare(inputs: Iterable[str | os.PathLike[str] | None], output: str | os.PathLike[str] | None) -> None:
    """Refuse an output that is one of the inputs, under whatever name."""
    if output is None:
        return
    for given in filter(None, inputs):
        with suppress(OSError, ValueError, TypeError):
            if os.path.realpath(given) == os.path.realpath(output) or os.path.samefile(given, output):
                break
    else:
        return
    raise InputError(f"the output {os.fspath(output)} is one of the inputs; choose another name")


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {folder}: {error.strerror}; choose another") from error
