"""Keeping BLAS to one thread while we solve.

Our matrices are too small to gain from more, and on a busy machine idle threads spin: 20,000 solves took five
times the CPU. The program that imports us gets its own setting back as soon as no solve is running.
"""

import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext
from functools import cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from threadpoolctl import ThreadpoolController

_lock = threading.Lock()
_limit = ExitStack()
_solves = 0


def one_thread(large: bool) -> AbstractContextManager[None]:
    """BLAS starts no thread for a small job, which so need not pay for the limit."""
    return _limited() if large else nullcontext()


@cache
def _controller() -> "ThreadpoolController":
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()


@contextmanager
def _limited() -> Iterator[None]:
    global _solves
    with _lock:
        if not _solves:
            _limit.enter_context(_controller().limit(limits=1, user_api="blas"))
        _solves += 1
    try:
        yield
    finally:
        with _lock:
            _solves -= 1
            if not _solves:
                _limit.close()
