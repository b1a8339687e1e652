"""Threads: a few of our own for a long list of members, and only one for BLAS.

Our matrices are too small to gain from more, and on a busy machine idle threads spin: 20,000 solves took five
times the CPU. The program that imports us gets its own setting back as soon as no solve is running.
"""

import os
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext
from functools import cache
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    from threadpoolctl import ThreadpoolController

Item = TypeVar("Item")
Answer = TypeVar("Answer")
# With more threads than this, they only wait for the interpreter.
_MOST_CORES = 3
_lock = threading.Lock()
_limit = ExitStack()
_solves = 0


def on_cores(work: Callable[[Item], Answer], items: Iterable[Item], is_worth_it: bool) -> Iterator[Answer]:
    """The answers in order. NumPy lets other threads run while it works on a large array."""
    cores = min(len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1, _MOST_CORES)
    if cores == 1 or not is_worth_it:
        yield from map(work, items)
        return
    from concurrent.futures import ThreadPoolExecutor

    with ThreadPoolExecutor(cores) as pool:
        yield from pool.map(work, items)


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
