"""The calculator as a workbook: the same lookups as plain formulas, in rows that can be filled down."""

import textwrap
from pathlib import Path
from typing import NamedTuple

import lookup
from lookup.book.calculator.tables import SCOPE, STEELS, THICK, THICKEST, Tables, thick_strength
from lookup.output.workbooks import Book, new_workbook
from tablegen.mechanics.codes import ec3
from tablegen.mechanics.codes.rules import CONTRAST
from tablegen.mechanics.tapered import TAPERS

_ABOUT_WIDTH = 75
READY_ROWS = 50
# The rows above the first bar's.
_TOP = 4
_AS_FIELDS = str.maketrans("[]", "{}")


class Field(NamedTuple):
    """A column of the sheet `Bars`. In its formula, [name] is another field of the same row."""

    name: str
    title: str
    formula: str = ""
    style: str = "General"
    width: float = 11


_INPUTS = [
    Field("name", "Name"),
    Field("support", "Support", width=12),
    Field("taper", "Taper", width=9),
    Field("k", "k: tip size over base size"),
    Field("lambda", "λ₀: effective length over i₀", width=13),
    Field("steel", "Steel", width=7),
    Field("curve", "Curve", width=7),
    Field("area", "Area of the base [mm²], for loads", width=12),
    Field("thickness", "Thickness [mm], if over 40"),
]
_NOT_A_SIZE = '(NOT(OR([{0}]="",AND(ISNUMBER([{0}]),N([{0}])>0))))'
_STATE = (
    'IF(COUNTA([support]:[thickness])=0,"",'
    'IF(ISNA([block]),"unknown support or taper",IF(ISNA([grade]),"unknown steel",IF(ISNA([shape]),"unknown curve",'
    'IF(OR(COUNT([k]:[lambda])<2,N([lambda])<=0),"k and λ₀ must be positive numbers",'
    f'IF(OR({_NOT_A_SIZE.format("area")},{_NOT_A_SIZE.format("thickness")}),"the area and the thickness must be '
    'positive numbers",'
    'IF(OR([k]<MIN(tau_k),[k]>1),"off the tables: k is not from 0.1 to 1; use lookup tapered",'
    'IF([relative]>MAX(ratio_slenderness),"off the tables: too slender; use lookup tapered","ok"))))))))'
)
_WARNING = (
    'IF([state]<>"ok",[state],TRIM(IF([lambda]<4,"λ₀ under 4 is a stub. ","")'
    f'&IF([k]^-INDEX(taper_p,MATCH([taper],tapers,0))>{CONTRAST:g},"So steep a taper can be 10% unsafe. ","")'
    f'&IF(AND(N([thickness])>{THICKEST:g},[strength]<[fy]),"The strength is stated only up to '
    f'{THICKEST:g} mm.","")))'
)
_STRESSES = {"critical": "Critical", "section": "Resistance, section rule,", "mode": "Resistance, mode rule,"}
_ANSWERS = {
    "critical": "MIN([r]*[fy]*[tip],[elastic])",
    "section": "[chi]*[strength]*[tip]",
    "mode": "[section]*[ratio]",
}
_RESULTS = [
    *(
        Field(name, f"{words} stress [MPa]", f'IF([state]="ok",{_ANSWERS[name]},"")', "0.00", 12)
        for name, words in _STRESSES.items()
    ),
    *(
        Field(
            f"{name}_load",
            f"{words} load [kN]",
            f'IF(AND([state]="ok",ISNUMBER([area])),[{name}]*[area]/1000,"")',
            "0.00",
            12,
        )
        for name, words in _STRESSES.items()
    ),
    Field("warning", "Warning", _WARNING, width=48),
]


def _tau(column: str) -> str:
    return f"(INDEX(tau,[row],{column})*(1-[u])+INDEX(tau,[row]+1,{column})*[u])"


def _ratio(row: str) -> str:
    return f"(INDEX(ratio,{row},[across])*(1-[w])+INDEX(ratio,{row},[across]+1)*[w])"


def _cell(axis: str, x: str) -> str:
    return f"MIN(MATCH({x},{axis},1),COUNT({axis})-1)"


def _weight(axis: str, cell: str, x: str) -> str:
    return f"({x}-INDEX({axis},{cell}))/(INDEX({axis},{cell}+1)-INDEX({axis},{cell}))"


_STEPS = [
    Field("state", "state", _STATE),
    Field("block", "support and taper", "(MATCH([support],supports,0)-1)*ROWS(tapers)+MATCH([taper],tapers,0)-1"),
    Field("grade", "steel", "MATCH([steel],steels,0)"),
    Field("shape", "curve", "MATCH([curve],curves,0)"),
    Field("fy", "fy", "INDEX(steel_fy,[grade])"),
    Field("strength", "fy at this thickness", f"IF(N([thickness])>{THICK:g},INDEX(steel_thick,[grade]),[fy])"),
    Field("tip", "tip area over base area", "[k]^INDEX(taper_q,MATCH([taper],tapers,0))"),
    Field("cell", "cell of k", _cell("tau_k", "[k]")),
    Field("u", "its weight", _weight("tau_k", "[cell]", "[k]")),
    Field("row", "row of tau", "[block]*COUNT(tau_k)+[cell]"),
    Field(
        "elastic",
        "elastic stress",
        "INDEX(theta,[row])*(INDEX(theta,[row]+1)/INDEX(theta,[row]))^(LN([k]/INDEX(tau_k,[cell]))"
        "/LN(INDEX(tau_k,[cell]+1)/INDEX(tau_k,[cell])))*INDEX(steel_modulus,[grade])/[lambda]^2",
    ),
    Field("slope", "squash over elastic", "[fy]*[tip]/[elastic]"),
    Field("node", "last node above the ray", f"MIN(SUMPRODUCT(--({_tau('0')}>=[slope]*tau_r)),COUNT(tau_r)-1)"),
    Field("above", "height there", f"{_tau('[node]')}-[slope]*INDEX(tau_r,[node])"),
    Field("below", "and at the next", f"{_tau('[node]+1')}-[slope]*INDEX(tau_r,[node]+1)"),
    Field(
        "r",
        "critical over squash",
        "IF([below]>=0,1,INDEX(tau_r,[node])+(INDEX(tau_r,[node]+1)-INDEX(tau_r,[node]))*[above]/([above]-[below]))",
    ),
    Field("relative", "relative slenderness", "SQRT([strength]*[tip]/[elastic])"),
    Field("phi", "Φ", f"(1+INDEX(curve_alpha,[shape])*([relative]-{ec3.Steel.plateau:g})+[relative]^2)/2"),
    Field("chi", "χ", "MIN(1,1/([phi]+SQRT([phi]^2-[relative]^2)))"),
    Field("down", "cell of k", _cell("ratio_k", "[k]")),
    Field("v", "its weight", _weight("ratio_k", "[down]", "[k]")),
    Field("across", "cell of the slenderness", _cell("ratio_slenderness", "[relative]")),
    Field("w", "its weight", _weight("ratio_slenderness", "[across]", "[relative]")),
    Field("line", "row of the ratio", "([block]*ROWS(curves)+[shape]-1)*COUNT(ratio_k)+[down]"),
    Field("ratio", "mode over section", f"{_ratio('[line]')}*(1-[v])+{_ratio('[line]+1')}*[v]"),
]
_FIELDS = [*_INPUTS, *_RESULTS, *_STEPS]
_EXAMPLES = [
    ["strut", "pinned", "flat-in", 0.6, 83, "s355", "c", 2000],
    ["pole", "cantilever", "cone", 0.5, 120, "s275", "c"],
]


def write(path: Path, tables: Tables) -> None:
    with new_workbook(path) as book:
        _bars(book)
        about = book.add_worksheet("About")
        about.set_column(0, 0, _ABOUT_WIDTH)
        wrapped = book.add_format({"text_wrap": True, "valign": "top"})
        about.set_paper(9)
        about.fit_to_pages(1, 0)
        lines = [*SCOPE, tables.stated_errors, "A rectangle can buckle in either plane: give each a row of its own."]
        lines.append(f"Made by design-tables {lookup.__version__}. The other sheets hold its tables.")
        for row, line in enumerate(lines):
            # Not every spreadsheet makes a row as high as its wrapped text.
            about.set_row(row, 15 * len(textwrap.wrap(line, _ABOUT_WIDTH - 5)) + 6)
            about.write_string(row, 0, line, wrapped)
        _lists(book, tables)
        for name, values, across in (("tau", tables.tau, "tau_r"), ("ratio", tables.ratio, "ratio_slenderness")):
            page = book.add_worksheet(name)
            nodes = tables.r if name == "tau" else tables.slenderness
            # Printed whole, the tables would fill over two thousand pages.
            page.print_area(0, 0, 0, 1)
            # Seven digits keep the file small, and are far within the tables' error.
            for row, cells in enumerate([nodes.tolist(), *values.round(7 if name == "ratio" else 10).tolist()]):
                page.write_row(row, 0, cells)
            page.protect()
            _define(book, across, name, (0, 0, 0, len(nodes) - 1))
            _define(book, name, name, (1, 0, len(values), len(nodes) - 1))


def _define(book: Book, name: str, sheet: str, corners: tuple[int, int, int, int]) -> None:
    from xlsxwriter.utility import xl_range_abs

    book.define_name(name, f"={sheet}!{xl_range_abs(*corners)}")


def _lists(book: Book, tables: Tables) -> None:
    columns = {
        "supports": tables.supports,
        "tapers": tables.tapers,
        "taper_p": [TAPERS[name][0] for name in tables.tapers],
        "taper_q": [TAPERS[name][1] for name in tables.tapers],
        "curves": tables.curves,
        "curve_alpha": [ec3.CURVES[name] for name in tables.curves],
        "steels": [steel.name for steel in STEELS],
        "steel_modulus": [steel.E for steel in STEELS],
        "steel_fy": [steel.fy for steel in STEELS],
        "steel_thick": [thick_strength(steel) or steel.fy for steel in STEELS],
        "tau_k": tables.k.tolist(),
        "theta": tables.elastic_theta.tolist(),
        "ratio_k": tables.ratio_k.tolist(),
    }
    page = book.add_worksheet("lists")
    page.set_column(0, len(columns), 14)
    page.print_area(0, 0, 0, 1)
    page.write_row(0, 0, list(columns))
    for row in range(max(map(len, columns.values()))):
        page.write_row(row + 1, 0, [values[row] if row < len(values) else None for values in columns.values()])
    for column, (name, values) in enumerate(columns.items()):
        _define(book, name, "lists", (1, column, len(values), column))
    page.protect()


def _bars(book: Book) -> None:
    from xlsxwriter.utility import xl_col_to_name

    page = book.add_worksheet("Bars")
    letters = {field.name: xl_col_to_name(index) for index, field in enumerate(_FIELDS)}
    typed, shown = (
        book.add_format({"bg_color": "#FFF8DC", "border": 1, "border_color": "#CCCCCC", "align": "center"}),
        len(_INPUTS) + len(_RESULTS),
    )
    styles = [
        book.add_format({"num_format": one.style, "font_color": "#B00020" if one.name == "warning" else "black"})
        for one in _FIELDS
    ]
    for index, field in enumerate(_FIELDS):
        page.set_column(index, index, field.width, None, {} if index < shown else {"level": 1, "hidden": True})
    page.write(0, 0, "Tapered steel bars", book.add_format({"bold": True, "font_size": 14}))
    page.write(
        1,
        0,
        "Type into the yellow cells, and fill whole rows down for more. The sheet About has the scope; the steps are "
        "in hidden columns on the right.",
    )
    page.set_row(_TOP - 1, 48)
    page.write_row(
        _TOP - 1,
        0,
        [field.title for field in _FIELDS],
        book.add_format({"bold": True, "text_wrap": True, "bottom": 1, "align": "center"}),
    )
    for index in range(READY_ROWS):
        row = _TOP + index
        example = _EXAMPLES[index] if index < len(_EXAMPLES) else []
        page.write_row(row, 0, example + [None] * (len(_INPUTS) - len(example)), typed)
        cells = {name: f"{letter}{row + 1}" for name, letter in letters.items()}
        for column, field in enumerate(_FIELDS):
            if field.formula:
                formula = field.formula.translate(_AS_FIELDS).format_map(cells)
                # With an empty value in place of a 0, a spreadsheet that trusts saved values calculates too.
                page.write_formula(row, column, formula, styles[column], "")
    for name, source in (("support", "supports"), ("taper", "tapers"), ("steel", "steels"), ("curve", "curves")):
        page.data_validation(
            f"{letters[name]}{_TOP + 1}:{letters[name]}10000", {"validate": "list", "source": f"={source}"}
        )
    page.freeze_panes(_TOP, 1)
    page.set_landscape()
    page.set_paper(9)
    page.fit_to_pages(1, 0)
    page.repeat_rows(_TOP - 1)
