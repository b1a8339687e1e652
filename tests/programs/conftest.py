"""Chromium and LibreOffice, as a user would have them. `make test-programs` needs both."""

import os
import shutil
import subprocess

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service

_QUIET = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync"
)


def program(name):
    path = shutil.which(name)
    assert path, f"{name} is needed; on Debian: apt-get install chromium chromium-driver libreoffice-calc"
    return path


@pytest.fixture(scope="session")
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = program("chromium")
    # Chromium does not start as root with its sandbox.
    for flag in _QUIET.split() + (["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []):
        options.add_argument(flag)
    with webdriver.Chrome(options, Service(program("chromedriver"))) as driver:
        yield driver


@pytest.fixture(scope="session")
def libreoffice(tmp_path_factory):
    """Opens a workbook, and saves it in another format."""
    profile = tmp_path_factory.mktemp("profile").as_uri()

    def convert(path, ending):
        folder = path.parent / "converted"
        command = [program("soffice"), f"-env:UserInstallation={profile}", "--headless", "--convert-to", ending]
        subprocess.run([*command, "--outdir", folder, path], check=True, capture_output=True, timeout=600)
        return folder / f"{path.stem}.{ending.partition(':')[0]}"

    return convert
