"""A sheet as CSV, Markdown or LaTeX. Text stays text in each."""

import html
import io
import re
import unicodedata
from collections.abc import Callable, Sequence
from itertools import product

from tabulate import tabulate

from lookup.output.records import Dialect, write_csv
from lookup.output.sheet import Figure, Marked, Sheet

_MARKDOWN = re.compile(r"[\\`*_\[\]|#~$]")
_GREEK = {letter: unicodedata.name(letter).split()[-1].lower() for letter in "αβγδζημξπρστφχψωκ"}
_GREEK |= {"ε": "varepsilon", "λ": "lambda", "ϑ": "vartheta", "Ω": "Omega"}
_LATEX = {
    **{sign: f"\\{sign}" for sign in "&%$#_{}"},
    **{sign: f"${sign}$" for sign in "<>|"},
    **{sign: f"{{{sign}}}" for sign in "[]*"},
    **{letter: f"$\\{name}$" for letter, name in _GREEK.items()},
    **{low: f"$_{{{plain}}}$" for low, plain in zip("₀₁₂ₖₛₚₑ", "012kspe", strict=True)},
    # LaTeX's default font encoding has no ogonek.
    **{
        hooked: f"{{\\fontencoding{{T1}}\\selectfont\\k{{{plain}}}}}"
        for hooked, plain in zip("ąęĄĘ", "aeAE", strict=True)
    },
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", '"': "''"},
    **{"²": "$^2$", "³": "$^3$", "≤": r"$\le$", "≥": r"$\ge$", "−": "$-$", "×": r"$\times$", "√": r"$\surd$"},
}
# What fits on an A4 page in the article class: the rows, and the width of the text in points.
_LATEX_ROWS = 36
_LATEX_WIDTH = 345


def one_line(text: str) -> str:
    """Without line breaks or control characters."""
    return " ".join(re.sub(r"[\x00-\x1f\x7f\ud800-\udfff]", " ", text).split())


def _cells(row: Sequence[str], decimal: str, escape: Callable[[str], str], mark: str = "") -> list[str]:
    """`mark` follows each number that is marked."""
    cells = [cell.with_mark(decimal) if isinstance(cell, Figure) else escape(cell) for cell in row]
    return [text + mark if isinstance(cell, Marked) else text for cell, text in zip(row, cells, strict=True)]


def as_csv(sheet: Sheet, decimal: str = ".", delimiter: str = ",") -> str:
    stream = io.StringIO()
    write_csv(
        stream, _cells(sheet.names, decimal, str), (_cells(row, decimal, str) for row in sheet.rows), Dialect(delimiter)
    )
    return stream.getvalue()


def _markdown_text(text: str) -> str:
    return html.escape(_MARKDOWN.sub(r"\\\g<0>", one_line(text)), quote=False)


def as_markdown(sheet: Sheet, decimal: str = ".") -> str:
    head, *rows = (_cells(row, decimal, _markdown_text, r"\*") for row in (sheet.heads, *sheet.rows))
    table = tabulate(rows, head, "pipe", disable_numparse=True, stralign="right")
    notes = "\n".join(f"- {_markdown_text(line)}" for line in sheet.note_lines())
    return f"### {_markdown_text(sheet.title)}\n\n{table}\n\n{notes}\n"


def _latex_text(text: str) -> str:
    r"""
    >>> print(_latex_text("σₖ₀ of 50% & $5"))
    $\sigma{}_{k}{}_{0}$ of 50\% \& \$5
    """
    latex = ""
    for character in one_line(text):
        piece = _LATEX.get(character, character)
        joins = piece[0] == "$" and latex.endswith("$") and not latex.endswith("\\$")
        latex = latex[:-1] + "{}" + piece[1:] if joins else latex + piece
    return latex


def _latex_width(cell: str) -> float:
    """The width of a cell in points, in Computer Modern of 8 pt, with the gap to the next column.

    >>> [round(_latex_width(cell)) for cell in ("10.5", "1050", "HEB1")]
    [20, 22, 29]
    """
    gap = 4.8
    decimal_mark = 2.4
    capital = 6.5
    digit = 4.25
    return gap + sum(decimal_mark if sign in ".," else capital if sign.isupper() else digit for sign in cell)


def as_latex(sheet: Sheet, decimal: str = ".") -> str:
    """It needs booktabs and no other package, so a table too large for a page comes in several parts."""
    head, *rows = (_cells(row, decimal, _latex_text, r"\rlap{*}") for row in (sheet.heads, *sheet.rows))
    widths = [max(map(_latex_width, column)) for column in zip(sheet.heads, *sheet.rows, strict=True)]
    fits = sum(widths) <= _LATEX_WIDTH
    stubs = sheet.stubs
    across = len(head) if fits else max(int((_LATEX_WIDTH - sum(widths[:stubs])) / max(widths[stubs:])), 1)
    parts: list[str] = []
    for left, top in product(range(stubs, len(head), across), range(0, len(rows), _LATEX_ROWS)):
        first, *lines = (
            " & ".join([*row[:stubs], *row[left : left + across]]) + r" \\"
            for row in (head, *rows[top : top + _LATEX_ROWS])
        )
        table = [
            r"\begin{table}[htbp]",
            r"\centering\footnotesize\setlength{\tabcolsep}{2.4pt}",
            rf"\caption{{{_latex_text(sheet.title)}{' (continued)' if parts else ''}}}",
            rf"\begin{{tabular}}{{{'r' * (stubs + len(head[left : left + across]))}}}",
            *(r"\toprule", first, r"\midrule", *lines, r"\bottomrule", r"\end{tabular}"),
            r"\par\smallskip\raggedright " + _latex_text(" ".join(sheet.note_lines())),
            r"\end{table}",
        ]
        parts.append("\n".join(table) + "\n")
    # LaTeX holds only so many tables that wait for a page.
    return "% Needs \\usepackage{booktabs}\n" + "\\clearpage\n".join(parts)
