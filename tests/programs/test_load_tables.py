"""A load table's page and the handbook, in Chromium."""

import base64
from unicodedata import normalize

import pytest
from selenium.webdriver.common.by import By

import lookup
from tests.programs.cases import text_of_pages

EC3 = {"support": "pinned", "material": "s355", "code": "ec3"}


def printed(browser, path):
    result = browser.execute_cdp_cmd("Page.printToPDF", {"preferCSSPageSize": True})
    path.write_bytes(base64.b64decode(result["data"]))
    return text_of_pages(path)


def search(browser, length, load):
    """The answer, and the members that are highlighted, from the top."""
    for name, text in (("length", length), ("load", load)):
        field = browser.find_element(By.ID, name)
        field.clear()
        field.send_keys(text)
    passing = (
        "return [...document.querySelectorAll('table:first-child .passes tr:first-child th')].map(th => th.innerText)"
    )
    names = [name.removesuffix(" +") for name in browser.execute_script(passing)]
    return browser.find_element(By.ID, "answer").text, list(dict.fromkeys(names))


def scrolls_sideways_on_a_phone(browser):
    phone = {"width": 340, "height": 700, "deviceScaleFactor": 1, "mobile": False}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", phone)
    try:
        return browser.execute_script(
            "const page = document.documentElement; return page.scrollWidth > page.clientWidth"
        )
    finally:
        browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})


def test_the_page_finds_what_size_finds(browser, tmp_path):
    title = "</script><script>document.title = 'run'</script>"
    lookup.capacities(series=["HEB", "HEA"], length="2m:12m:0.5m", output=tmp_path / "t.html", title=title, **EC3)
    browser.get((tmp_path / "t.html").as_uri())
    assert browser.title == title
    lightest = [row.base for row in lookup.size(series=["HEB", "HEA"], length="6m", load=1500, count=99, **EC3).rows]
    answer, names = search(browser, "6", "1500")
    assert names == lightest and f"first: {lightest[0]}" in answer and "longer" not in answer
    answer, names = search(browser, "5,6 m", "1500kN")
    assert names == lightest and "the longer length of 6 m is used" in answer
    for length, load, words in [
        ("12.1", "10", "The table ends at 12 m"),
        ("6", "1,500", "ambiguous"),
        ("6", "-5", "positive number"),
        ("6 ft", "5", "positive number"),
        ("6", "99999", "No member"),
    ]:
        answer, names = search(browser, length, load)
        assert words in answer and names == []
    assert not scrolls_sideways_on_a_phone(browser)
    pages = printed(browser, tmp_path / "t.pdf")
    assert all("member kg/m" in page for page in pages[:-1]) and "EN 1993-1-1" in pages[-1]


def test_the_page_takes_the_moment_factor_and_never_passes_an_empty_cell(browser, tmp_path):
    table = lookup.capacities("IPE300", "6m", value="moment", moment_factor=[1, 2], output=tmp_path / "m.html", **EC3)
    browser.get((tmp_path / "m.html").as_uri())
    between = f"{table.moment_resistance_knm.mean():.0f}"
    assert search(browser, "6", between)[1] == []
    browser.find_element(By.ID, "factor").send_keys("2")
    assert search(browser, "6", between)[1] == ["IPE300"]

    lookup.capacities("IPE300", ["2m", "4m"], brace="3m", output=tmp_path / "b.html", **EC3)
    browser.get((tmp_path / "b.html").as_uri())
    assert [search(browser, length, "1")[1] for length in ("2", "2.5", "4")] == [[], [], ["IPE300"]]


@pytest.mark.parametrize("options", [{}, {"chapter": ["twist", "limit"], "units": "us", "material": "a992"}])
def test_the_contents_of_the_printed_handbook_give_the_true_pages(browser, tmp_path, options):
    browser.get(lookup.handbook(tmp_path / "book", "Struts", **options).as_uri())
    assert not scrolls_sideways_on_a_phone(browser)
    entries = "return [...document.querySelectorAll('nav a')].map(a => [a.firstChild.data, +a.lastChild.textContent])"
    contents = browser.execute_script(entries)
    # The printed text has ligatures.
    pages = [normalize("NFKC", page).replace(" ", "") for page in printed(browser, tmp_path / "b.pdf")]
    for words, number in contents:
        assert words.replace(" ", "") in pages[number - 1], words
    # No page has spilt over, and each has its running head.
    assert len(pages) == 1 + len(browser.find_elements(By.CLASS_NAME, "new-page"))
    assert all("Struts" in page for page in pages[2:])
