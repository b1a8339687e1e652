"""What the two programs share at the terminal: plain help, one-line errors, exit codes and progress."""

import io
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Annotated, Any, TypeAlias

import typer
from typer.core import TyperCommand

from tablegen import __version__
from tablegen.errors import DataError, InputError, SolverError

# Called as report(what is being done, steps finished, steps in all).
Progress: TypeAlias = Callable[[str, int, int], None]


class GroupedHelp(TyperCommand):
    """A command whose help lists its options by subject, and shows no Python types.

    The function's attribute `subjects` gives the subject of each option that has one.
    """

    def format_options(self, ctx: Any, formatter: Any) -> None:  # Typer keeps these two types to itself
        subjects: dict[str | None, str] = getattr(self.callback, "subjects", {})
        sections: dict[str, list[tuple[str, str]]] = {
            title: [] for title in ("Arguments", *subjects.values(), "Options")
        }
        for param in self.get_params(ctx):
            if (record := param.get_help_record(ctx)) is None:
                continue
            if param.param_type_name == "argument":
                sections["Arguments"].append((record[0].partition(" ")[0], record[1]))
            else:
                sections[subjects.get(param.name, "Options")].append(record)
        for title, records in sections.items():
            if records:
                with formatter.section(title):
                    formatter.write_dl(records)


def new_app(summary: str) -> typer.Typer:
    # Rich help would delete "[mm]" as markup, and costs start-up time.
    app = typer.Typer(
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )

    @app.callback(help=summary, invoke_without_command=True)
    def program(version: Annotated[bool, typer.Option("--version", help="Show the version.")] = False) -> None:
        if version:
            print(f"design-tables {__version__}")
            raise typer.Exit

    return app


def run(app: typer.Typer, name: str, arguments: Sequence[str]) -> int:
    """Run a program and return its exit status: 2 for bad input, 1 for any other failure."""
    # Python gives a closed stream as None. An answer that cannot be printed must fail, and a message need not.
    sys.stdout = sys.stdout or os.fdopen(os.open(os.devnull, os.O_RDONLY), "w")
    sys.stderr = sys.stderr or os.fdopen(os.open(os.devnull, os.O_WRONLY), "w")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        status = app(list(arguments) or ["--help"], prog_name=name, standalone_mode=False, obj=arguments)
        sys.stdout.flush()
        return int(status or 0)
    except typer.TyperException as error:
        return _fail(f"{error.format_message().rstrip('.')} (see --help)", 2)
    except InputError as error:
        return _fail(str(error), 2)
    except (DataError, SolverError) as error:
        return _fail(str(error), 1)
    except (typer.Abort, KeyboardInterrupt):
        return _fail("interrupted", 130)
    except OSError as error:
        # Python flushes stdout again on exit, which would fail again.
        with suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1 if isinstance(error, BrokenPipeError) else _fail(f"cannot write the answer: {error}", 1)
    except MemoryError:
        return _fail("out of memory; ask for less at a time", 1)


def _fail(message: str, status: int) -> int:
    with suppress(OSError):
        print("error:", " ".join(message.split()), file=sys.stderr)
    return status


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """A bar on stderr, which appears with its first report. Off a terminal only its last state is printed."""
    from rich import console, progress

    columns = (
        progress.TextColumn("{task.description:<12}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TimeElapsedColumn(),
    )
    bar = progress.Progress(*columns, console=console.Console(stderr=True), redirect_stdout=False)
    task = bar.add_task("")

    def report(doing: str, done: int, total: int) -> None:
        bar.update(task, description=doing, completed=done, total=total)
        bar.start()
        if done == total:  # before whatever is printed next
            stop()

    def stop() -> None:
        if bar.live.is_started:
            bar.stop()

    try:
        yield report
    except BaseException:
        bar.live.transient = True
        raise
    finally:
        stop()
