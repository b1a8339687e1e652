"""`make figures`: draws the manual's figures. The pictures of the pages need Chromium."""

import os
import shutil
import subprocess
import sys
import tempfile
from importlib.resources import files
from pathlib import Path

import lookup
from lookup.book.chapters.limit import CHAPTER as LIMIT_CASES
from lookup.book.sketch import arrow, ground, label, path, pin, span, thrust

HERE = Path(__file__).parent
QUIET = "--headless --disable-gpu --hide-scrollbars --no-first-run --disable-background-networking"
ROLLER = "l-12 -7v14zm-17 -10v20"
SLIDER = "m-12 0h24m-28 -6h32"


def taper() -> str:
    bar = path("M90 45L470 59V101L90 115z", "body") + thrust(90, 470, 80) + pin(90, 115) + pin(470, 101)
    ends = label(100, 34, "base: size d") + label(460, 48, "tip: size k d")
    meaning = label(280, 184, "λ₀ = effective length / radius of gyration of the base")
    return bar + ends + span(90, 470, 155, "length") + meaning


def supports() -> str:
    """Each stands on its base, with its buckled shape dashed."""
    cases = {
        "pinned": ("Q36 -55 0 -110", "pin", ROLLER),
        "cantilever": ("Q0 -55 26 -110", "clamp", ""),
        "fixed-pinned": ("C0 -35 42 -65 0 -110", "clamp", ROLLER),
        "fixed": ("C0 -25 18 -32 18 -55S0 -85 0 -110", "clamp", "m-11 0h22m-26 -8v16m30 0v-16"),
        "fixed-sway": ("C0 -50 24 -60 24 -110", "clamp", SLIDER),
        "pinned-sway": ("Q24 -60 24 -110", "pin", SLIDER),
    }
    drawn = ""
    for index, (name, (mode, base, tip)) in enumerate(cases.items()):
        foot = pin(0, 0) if base == "pin" else ground(0, 0)
        column = path("M0 0V-110") + path(f"M0 0{mode}", "moved") + foot + path(f"M0 -110{tip}")
        drawn += f'<g transform="translate({48 + 92 * index} 145)">{column}{arrow(0, -142, 0, -119)}'
        drawn += f"{label(0, 37, name)}</g>"
    return drawn


def planes() -> str:
    def section(x: int) -> str:
        return path(f"M{x - 35} 25h70v9h-31v92h31v9h-70v-9h31v-92h-31z", "body")

    depth = section(140) + arrow(205, 80, 205, 40) + arrow(205, 80, 205, 120)
    width = section(420) + arrow(430, 80, 480, 80) + arrow(410, 80, 360, 80)
    words = label(140, 160, "depth plane") + label(140, 180, "bending about the strong axis")
    return depth + width + words + label(420, 160, "width plane") + label(420, 180, "bending about the weak axis")


def signs() -> str:
    """The side load points down, and so does every deflection."""

    def side_load(left: int) -> str:
        return "".join(arrow(left + x, 55, left + x, 78) for x in range(40, 141, 25)) + label(
            left + 90, 45, "side load"
        )

    def clockwise(x: int, bulge: int) -> str:
        start, end = (58, 102) if bulge > 0 else (102, 58)
        return path(f"M{x} {start}A24 24 0 0 1 {x} {end}") + arrow(
            x + bulge * 3, end - bulge, x - bulge * 3, end + bulge
        )

    pinned = path("M45 80H225") + path("M45 80Q135 135 225 80", "moved") + pin(45, 80) + pin(225, 80) + side_load(45)
    pinned += clockwise(38, -1) + f'<g transform="translate(464 0) scale(-1 1)">{clockwise(232, -1)}</g>'
    pinned += label(58, 135, "base moment") + label(225, 135, "tip moment") + label(135, 175, "pinned")
    free = path("M330 80H510M330 62v36") + path("M330 80Q430 80 510 118", "moved") + side_load(330)
    return pinned + free + clockwise(517, 1) + label(500, 145, "tip moment") + label(420, 175, "cantilever")


def photograph(address: str, name: str) -> None:
    chromium = shutil.which("chromium") or sys.exit("Chromium is needed; on Debian: apt-get install chromium")
    # Chromium does not start as root with its sandbox.
    flags = QUIET.split() + (["--no-sandbox"] if os.geteuid() == 0 else [])
    flags += ["--window-size=1100,880", "--virtual-time-budget=9000", f"--screenshot={HERE / name}.png"]
    subprocess.run([chromium, *flags, address], check=True, capture_output=True)


def write_sketch(name: str, drawing: str) -> None:
    rules = [
        line for line in files("lookup.book").joinpath("handbook.css").read_text().splitlines() if ".sketch" in line
    ]
    (HERE / f"{name}.svg").write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" class="sketch" viewBox="0 0 560 190" width="672" font-family="serif">'
        f'<style>{" ".join(rules)}</style><rect width="560" height="190" fill="#fff" stroke="none"/>{drawing}</svg>\n',
        encoding="utf-8",
    )


def main() -> None:
    for draw in (taper, supports, planes, signs):
        write_sketch(draw.__name__, draw())
    write_sketch("limit", LIMIT_CASES.sketch)
    lookup.chart("tapered", HERE / "chart.png", support="pinned", taper="flat-in")
    loads = {"load": "60kN", "side_load": "1kN/m", "self_weight": 1.35, "base_spring": "20000kNm/rad"}
    pole = lookup.bar("tube:300x6mm", "tube:120x6mm", "8m", "cantilever", material="s355", code="ec3", **loads)
    pole.plot(HERE / "pole.png")
    with tempfile.TemporaryDirectory() as folder:
        photograph(lookup.calculator(Path(folder) / "calculator.html").as_uri(), "calculator")
    command = [sys.executable, "-m", "lookup", "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            photograph(server.stdout.readline().split()[1], "page")
        finally:
            server.terminate()


if __name__ == "__main__":
    main()
