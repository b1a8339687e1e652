"""A field of an array result that is computed when it is first read.

Most callers read one field of a result. For a million tapered bars the other fields take longer than that one.
"""

from collections.abc import Callable
from typing import Generic, TypeVar, cast

from tablegen.mechanics.numerics import Array

T = TypeVar("T")


class Deferrable(Generic[T]):
    """Declares a field that is given either its value, or a function that computes an array.

    The function must read only arrays that the caller cannot change. `Input.read` copies the caller's own.
    """

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, result: object, owner: type) -> T:
        if result is None:
            # This is how `dataclasses` learns that the field has no default.
            raise AttributeError(self.name)
        value = vars(result)[self.name]
        if callable(value):
            value = value()
            value.flags.writeable = False
            vars(result)[self.name] = value
        return cast(T, value)

    def __set__(self, result: object, value: T | Callable[[], Array]) -> None:
        vars(result)[self.name] = value
