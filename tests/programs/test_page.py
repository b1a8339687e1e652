"""The calculator's page and the reports, in Chromium."""

import base64
import shlex
from operator import itemgetter

import numpy as np
import pytest
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select
from selenium.webdriver.support.wait import WebDriverWait

import lookup
from tests.programs.cases import ERRORS, seeded, solved, text_of_pages


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    return lookup.calculator(tmp_path_factory.mktemp("page") / "calculator.html")


class Page:
    def __init__(self, browser, address):
        self.browser, self.chosen = browser, {}
        browser.get("about:blank")
        browser.get(address)

    def enter(self, **values):
        for name, value in values.items():
            # A click takes long, so a choice that stands is not made again.
            if self.chosen.get(name) == value:
                continue
            field = self.browser.find_element(By.NAME, name)
            if name in ("support", "taper", "given"):
                self.browser.find_element(By.CSS_SELECTOR, f"[name={name}][value={value}]").click()
                self.chosen[name] = value
            elif name in ("steel", "curve", "units"):
                Select(field).select_by_index(field.get_property("innerText").lower().split().index(value))
                self.chosen[name] = value
            else:
                field.send_keys(Keys.CONTROL, "a", Keys.NULL, str(value))

    def numbers(self, kind):
        """Those of the governing plane."""
        script = "return arguments[0].map(name => Number(document.querySelector(name).dataset.value))"
        return dict(
            zip(ERRORS, self.browser.execute_script(script, [f".{name}-{kind}" for name in ERRORS]), strict=True)
        )

    def address(self):
        """Once it has caught up with the form."""
        script = "return location.hash.slice(1) === String(new URLSearchParams(new FormData(document.forms[0])))"
        WebDriverWait(self.browser, 60).until(lambda browser: browser.execute_script(script))
        return self.browser.current_url

    def text(self, name):
        return self.browser.find_element(By.ID, name).text


@pytest.fixture
def page(browser, file):
    return Page(browser, file.as_uri())


def agrees(ours, theirs):
    return all(ours[name] == pytest.approx(theirs[name], rel=error) for name, error in ERRORS.items())


def test_typed_ratios_give_what_lookup_solves(page):
    for case in sorted(seeded(140), key=itemgetter("steel", "curve", "support", "taper")):
        page.enter(**case)
        assert agrees(page.numbers("stress"), solved(case)), case


def test_typed_sizes_give_what_the_shown_command_solves(page, run):
    random = np.random.default_rng(3)
    for index, case in enumerate(seeded(60)):
        given, units = ["round", "rect"][index % 2], ["si", "si", "us"][index % 3]
        size, length, force = (25.4, 304.8, 4.4482216152605) if units == "us" else (1, 1000, 1)
        depth, width = (round(one / size, 2) for one in random.uniform(20, 70, 2))
        page.enter(units=units, given=given, **{name: case[name] for name in ("support", "steel", "curve")})
        page.enter(**({"taper": case["taper"], "width": width} if given == "rect" else {}), depth=depth)
        tapered = width if given == "rect" and case["taper"] == "flat-out" else depth
        page.enter(tip=round(tapered * max(case["k"], 0.15), 2), length=round(case["lambda"] * 6 / length, 2))
        command = f"{page.text('command')} --solve --format json"
        by_mode, by_section = (run(command.replace("mode", rule)).rows for rule in ("mode", "section"))
        least = [(by_mode, "critical_load_kn"), (by_section, "resistance_kn"), (by_mode, "resistance_kn")]
        theirs = {
            name: min(row[field] for row in rows) / force for name, (rows, field) in zip(ERRORS, least, strict=True)
        }
        assert agrees(page.numbers("force"), theirs), command


def test_off_the_tables_it_says_so_and_gives_the_command(page, run):
    page.enter(k=1.4)
    assert "off the tables" in page.text("fault") and page.text("results") == ""
    assert shlex.split(page.text("command"))[:4] == ["lookup", "tapered", "--k", "1.4"]
    assert run(page.text("command")).status == 0


@pytest.mark.parametrize("typed", ["1,200", "abc", "-3", "0"])
def test_what_is_no_clear_number_gets_no_answer(page, typed):
    page.enter(**{"lambda": typed})
    assert "give one positive number" in page.text("fault") and page.text("results") == ""


def test_a_case_can_be_sent_on_by_its_address(page, browser):
    page.enter(units="us", given="rect", support="fixed", taper="flat-out", tip="1,25", steel="a36")
    shown, address = page.text("results"), page.address()
    assert "--material a36" in page.text("command")
    assert Page(browser, address).text("results") == shown != ""
    assert "support=roller" in Page(browser, address.replace("=fixed", "=roller")).text("fault")


def test_a_burst_of_keystrokes_loses_none(page, browser):
    # Chromium drops changes of address past 200 in 10 s. A script sends more than that on any machine.
    browser.execute_script("""
        const field = document.querySelector("[name=k]");
        for (let digits = 101; digits <= 422; digits += 1) {
          field.value = `0.${digits}`;
          field.dispatchEvent(new Event("input", { bubbles: true }));
        }""")
    assert "&k=0.422&" in page.address() and "--k 0.422 " in page.text("command")


def test_an_address_pasted_into_the_open_page_is_read(page, browser):
    page.enter(k=0.3)
    browser.get(page.address().replace("&k=0.3&", "&k=0.45&"))
    WebDriverWait(browser, 60).until(lambda _: "--k 0.45 " in page.text("command"))
    assert browser.find_element(By.NAME, "k").get_property("value") == "0.45"


def test_the_keyboard_reaches_labelled_fields(page, browser):
    browser.find_element(By.TAG_NAME, "body").send_keys(Keys.TAB)
    browser.switch_to.active_element.send_keys(Keys.ARROW_RIGHT)
    assert "--support cantilever" in page.text("command")
    assert browser.execute_script(
        "return [...document.querySelectorAll('input, select')].every(one => one.labels.length)"
    )


def test_it_is_small_fits_a_phone_and_loads_nothing(page, browser, file):
    assert file.stat().st_size < 4e6
    assert browser.execute_script("return performance.getEntriesByType('resource').length") == 0
    browser.execute_cdp_cmd(
        "Emulation.setDeviceMetricsOverride", {"width": 360, "height": 700, "deviceScaleFactor": 1, "mobile": True}
    )
    try:
        assert browser.execute_script("return document.documentElement.scrollWidth") <= 360
    finally:
        browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})


def test_every_page_of_a_sheet_has_its_title_fields_and_number(browser, tmp_path):
    loads = {
        "load": 500,
        "force": "3m=300kN",
        "self_weight": 1.35,
        "side_load": ["2kN/m", "width:0.3kN/m"],
        "bow": "L/500",
    }
    held = {"brace": ["width:2.5m", "width:5m=900kN/m"], "base_spring": 900, "twist_restrained": True}
    title = "<script>document.title = 'run'</script>"
    member = "i:600x200x8x14mm", "i:250x200x8x14mm", "7m", "pinned"
    lookup.bar(*member, material="s355", code="ec3", **loads, **held, report=tmp_path / "r.html", title=title)
    browser.get((tmp_path / "r.html").as_uri())
    assert browser.title == browser.find_element(By.TAG_NAME, "h1").text == title
    printed = browser.execute_cdp_cmd("Page.printToPDF", {"preferCSSPageSize": True})
    (tmp_path / "r.pdf").write_bytes(base64.b64decode(printed["data"]))
    pages = text_of_pages(tmp_path / "r.pdf")
    for number, page in enumerate(pages, 1):
        assert all(words in page for words in (title, "Job number", "Checker", f"Page {number} of {len(pages)}"))
    too_wide = "return [...document.querySelectorAll('.step > div')].filter(one => one.scrollWidth > one.clientWidth)"
    assert 3 < len(pages) < 10 and browser.execute_script(too_wide) == []
