"""The page of `lookup serve`, in Chromium."""

import re
import shlex
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlencode

import pytest
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.wait import WebDriverWait

ROOT = Path(__file__).parents[2]
# It holds back the reply to the next request until the test lets it go.
HOLD_ONE_REPLY = """
const real = window.fetch;
window.fetch = async (...request) => {
  window.fetch = real;
  const reply = await real(...request);
  await new Promise((resolve) => { window.letGo = resolve; });
  const answer = await reply.json();
  setTimeout(() => { window.isOver = true; }, 50);
  return { headers: reply.headers, json: async () => answer };
};
"""


@pytest.fixture(scope="module")
def address():
    command = [sys.executable, "-m", "lookup", "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield re.search(r"http://127\.0\.0\.1:\d+/", server.stdout.readline())[0]
        finally:
            server.terminate()


def until(browser, condition):
    return WebDriverWait(browser, 60, 0.05).until(lambda _: condition())


def text(browser, name):
    return browser.find_element(By.ID, name).text


def headline(browser):
    until(browser, lambda: text(browser, "headline") and not browser.find_elements(By.CLASS_NAME, "waiting"))
    return text(browser, "headline")


def enter(browser, name, value):
    browser.find_element(By.ID, name).send_keys(Keys.CONTROL, "a", Keys.NULL, value)


def press(browser, name):
    browser.find_element(By.ID, name).send_keys(Keys.ENTER)


def test_the_examples_of_the_readme_give_the_numbers_of_the_command_line(browser, address, run):
    lines = re.findall(r"^\$ (lookup bar .*)$", (ROOT / "README.md").read_text(encoding="utf-8"), re.MULTILINE)
    assert lines
    for line in [
        *lines,
        "lookup bar W14x90 --length 14ft --support fixed --material a992 --code aisc --load 2000kip --units us",
    ]:
        _, _, section, *words = shlex.split(line)
        pairs = [(flag[2:].replace("-", "_"), value) for flag, value in zip(words[::2], words[1::2], strict=True)]
        browser.get(f"{address}?{urlencode([('base', section), *pairs])}")
        printed = run(line).out
        assert headline(browser) == " ".join(printed.splitlines()[0].split())
        ratios = [ratio.text for ratio in browser.find_elements(By.CSS_SELECTOR, "#checks b")]
        assert ratios == re.findall(r"  (\d+\.\d\d)(?:  governs)?$", printed, re.MULTILINE)
        assert run(text(browser, "command")).out == printed
    assert browser.execute_script(
        "return performance.getEntriesByType('resource').every(one => one.name.startsWith(arguments[0]))", address
    )


def test_bad_input_hides_the_verdict_and_recovers(browser, address):
    browser.get(address)
    first = headline(browser)
    assert first.startswith("PASS")
    enter(browser, "length", "<img src=x>")
    assert "PASS" not in headline(browser) and "<img src=x>" in text(browser, "length-error")
    assert not browser.find_element(By.ID, "result").is_displayed()
    enter(browser, "length", "6m")
    assert headline(browser) == first and text(browser, "length-error") == ""
    browser.get(f"{address}?base=HEB200&length=3m&support=pinned&wind=5kN")
    assert "no place for wind" in headline(browser)


def test_a_slow_reply_never_overwrites_a_newer_one(browser, address):
    browser.get(address)
    headline(browser)
    browser.execute_script(HOLD_ONE_REPLY)
    enter(browser, "load", "10kN")
    until(browser, lambda: browser.execute_script("return Boolean(window.letGo)"))
    enter(browser, "load", "9000kN")
    assert headline(browser).startswith("FAIL")
    browser.execute_script("window.letGo()")
    until(browser, lambda: browser.execute_script("return window.isOver"))
    assert headline(browser).startswith("FAIL")


def test_lists_buttons_and_the_address_by_keyboard(browser, address, tmp_path):
    browser.get(address)
    headline(browser)
    browser.find_element(By.ID, "brace").send_keys("minor:2m", Keys.TAB, Keys.ENTER)
    browser.switch_to.active_element.send_keys("minor:4m")
    braced = headline(browser)
    assert "--brace minor:2m --brace minor:4m" in text(browser, "command")
    browser.get(browser.current_url)
    assert headline(browser) == braced

    press(browser, "find")
    until(browser, lambda: browser.find_elements(By.CSS_SELECTOR, "#found button"))[0].send_keys(Keys.ENTER)
    assert headline(browser).startswith("PASS") and "--base HEB220" in text(browser, "command")
    browser.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(tmp_path)})
    enter(browser, "brace", "minor:L/4")
    headline(browser)
    press(browser, "table")
    until(browser, (tmp_path / "load-table.html").exists)
    assert "HEB1000" in (tmp_path / "load-table.html").read_text(encoding="utf-8")
    browser.get(browser.find_element(By.ID, "sheet").get_attribute("href"))
    assert browser.find_element(By.CLASS_NAME, "verdict").text.startswith("PASS")


def test_a_schedule_with_forces_at_the_width_of_a_phone(browser, address, tmp_path):
    browser.execute_cdp_cmd(
        "Emulation.setDeviceMetricsOverride", {"width": 340, "height": 700, "deviceScaleFactor": 1, "mobile": False}
    )
    fits = "const page = document.documentElement; return page.scrollWidth <= page.clientWidth"
    try:
        browser.get(address)
        headline(browser)
        assert browser.execute_script(fits)
        browser.find_element(By.ID, "member-tab").send_keys(Keys.ARROW_RIGHT)
        for name, file in (("file", "frame.csv"), ("forces", "forces.csv")):
            browser.find_element(By.ID, name).send_keys(str(ROOT / "docs" / "examples" / file))
        enter(browser, "for-material", "s355")
        enter(browser, "for-code", "ec3" + Keys.ENTER)
        until(browser, lambda: "3 PASS" in text(browser, "tally"))
        assert "SAP2000" in text(browser, "file-notes") and browser.execute_script(fits)
        browser.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(tmp_path)})
        press(browser, "workbook")
        until(browser, (tmp_path / "results.xlsx").exists)
    finally:
        browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
