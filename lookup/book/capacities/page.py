"""A load table as one HTML file, in which a reader finds the members that carry a load."""

import math
from itertools import groupby

from lookup.output import pages
from lookup.present import load_notes
from lookup.present.load_table import Layout, Line

# So many lengths fit the width of an A4 page. A table with more is printed in parts.
_ACROSS = 16


def as_page(layout: Layout) -> str:
    sheet = layout.sheet()
    members = [list(lines) for _, lines in groupby(enumerate(layout.lines), key=lambda one: id(one[1].row))]
    count = len(layout.table.lengths)
    across = math.ceil(count / math.ceil(count / _ACROSS))
    labels = load_notes.labels(layout.table)
    data = {
        "lengths": [float(length) for length in layout.length_heads],
        "lengthUnit": layout.length_unit.name,
        "valueUnit": layout.value_unit.name,
        "massUnit": layout.mass_unit.name,
        "members": [_member(layout, labels, [line for _, line in lines]) for lines in members],
    }
    return pages.render(
        "book/capacities/page.html",
        layout=layout,
        sheet=sheet,
        paddings=sheet.paddings(),
        members=[[index for index, _ in lines] for lines in members],
        parts=[range(start, min(start + across, count)) for start in range(0, count, across)],
        factors=list(dict.fromkeys(line.moment_factor for line in layout.lines if line.moment_factor)),
        factor_symbol=load_notes.moment_factor_symbol(layout.table),
        data=data,
    )


def _member(layout: Layout, labels: dict[int, str], lines: list[Line]) -> dict[str, object]:
    """The page compares a load with the printed values, so that its answer agrees with what the reader sees."""
    row = lines[0].row
    mass = layout.mass(row)
    return {
        "name": labels[id(row)],
        "mass": 0.0 if math.isnan(mass) else mass,
        "lines": [
            {"factor": line.moment_factor, "values": [float(layout.figure(cell) or 0) for cell in line.cells]}
            for line in lines
        ],
    }
