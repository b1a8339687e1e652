"""The answer of the page's second tab: an uploaded schedule, with any table of forces."""

import base64
import io
import zipfile
from collections.abc import Mapping
from contextlib import suppress

from lookup.inputs.files.given import Hints, InMemory
from lookup.output import member_lines
from lookup.output.documents import one_line
from lookup.output.text import Display
from lookup.queries.schedule import Frame, Outputs, Schedule, schedule_for
from lookup.web.arguments import checked
from tablegen.errors import InputError

MAX_UPLOAD = 5_000_000
MAX_UNPACKED = 50_000_000
MAX_ROWS = 2000
MAX_CASES = 20_000
# Sizing tries each case on many sections.
MAX_CASES_TO_SIZE = 2000
_OF_THE_RUN = (
    "series",
    "compression",
    "moment_signs",
    "column",
    "sheet",
    "forces_sheet",
    "decimal",
    "encoding",
    "units",
)


def upload(name: str | None, content: bytes) -> InMemory:
    """Its name is only for messages. A small workbook may unpack to a very large one."""
    shown = one_line((name or "").replace("\\", "/").rpartition("/")[2])[:80] or "the file"
    with suppress(zipfile.BadZipFile, NotImplementedError, UnicodeError):
        if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).infolist()) > MAX_UNPACKED:
            raise InputError(f"{shown} unpacks to over {MAX_UNPACKED // 10**6} MB; use lookup schedule for it")
    return InMemory(shown, content, is_upload=True)


def results(file: InMemory, forces: InMemory | None, fields: Mapping[str, object]) -> dict[str, object]:
    options = checked(dict(fields), _OF_THE_RUN)
    own = {name: options.pop(name, None) for name in _OF_THE_RUN}
    mappings = [one for one in (own["column"] or "").split(";") if one.strip()]
    hints = Hints(own["encoding"], own["decimal"], mappings or None, own["sheet"])
    series = (own["series"] or "").replace(",", " ").split()
    frame = Frame(forces, own["forces_sheet"], own["compression"], series=series)
    work = schedule_for(file, hints, {**options, "moment_signs": own["moment_signs"]}, Outputs(), frame)
    _check_size(work, is_sized=bool(series))

    rows = list(work.rows())
    table = work.table(map(list, rows), own["units"] or "si")
    assert table.line_of
    lines = member_lines.governing_lines(filter(None, map(table.line_of, rows)))
    lines.sort(key=lambda line: member_lines.badness(line.fields), reverse=True)
    workbook = io.BytesIO()
    table.as_workbook(workbook)
    return {
        "rows": [_row(line, table.display) for line in lines],
        "notes": [*work.notes, *table.notes],
        "warnings": work.warnings,
        "workbook": base64.b64encode(workbook.getvalue()).decode(),
    }


def _check_size(work: Schedule, is_sized: bool) -> None:
    if work.file.query != "bar":
        raise InputError("the page takes a schedule of members, with a section and a length; use lookup schedule")
    if (count := work.file.table.count) > MAX_ROWS:
        raise InputError(f"the schedule has {count:,} rows, and the page takes {MAX_ROWS:,}; use lookup schedule")
    if work.cases > (most := MAX_CASES_TO_SIZE if is_sized else MAX_CASES):
        raise InputError(
            f"there are {work.cases:,} load cases in all, and the page takes {most:,}; use lookup schedule"
        )


def _row(line: member_lines.MemberLine, display: Display) -> list[str]:
    verdict, utilisation, check = member_lines.outcome(line.fields, display)
    warnings = line.fields["warnings"] if isinstance(line.fields["warnings"], tuple) else ()
    remarks = "; ".join(map(str, filter(None, [line.fields["error"], *warnings])))
    return [line.name, line.case, line.section, verdict, utilisation, "" if line.fields["error"] else check, remarks]
