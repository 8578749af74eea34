"""The main paths in WebKit, which is what iPhones run."""

import os
import shutil
from functools import partial
from pathlib import Path

import pytest
from selenium import webdriver
from selenium.webdriver import Keys
from selenium.webdriver.webkitgtk.service import Service

from benchmarks.room_client import RoomClient
from benchmarks.site import running
from models.registry import get_model
from tests.deployment.waiting import until
from views import get_view

pytestmark = pytest.mark.xdist_group("webkit")


@pytest.fixture(scope="module")
def webkit(tmp_path_factory):
    driver, screen = shutil.which("WebKitWebDriver"), shutil.which("Xvfb")
    browsers = list(Path("/usr/lib").glob("*/webkit2gtk-*/MiniBrowser"))
    if not (driver and screen and browsers):
        pytest.skip("webkit2gtk-driver and xvfb are not installed")
    log = tmp_path_factory.mktemp("webkit") / "screen.log"
    command = [screen, "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1400x900x24"]
    with running(command, log, {}), pytest.MonkeyPatch.context() as patch:
        patch.setenv("no_proxy", "127.0.0.1,localhost")
        (display,) = until(lambda: [line for line in log.read_text().splitlines() if line.isdigit()])
        options = webdriver.WebKitGTKOptions()
        options.binary_location = str(browsers[0])
        options.add_argument("--automation")
        service = Service(driver, env=os.environ | {"DISPLAY": f":{display}", "HOME": str(log.parent)})
        with webdriver.WebKitGTK(options, service) as browser:
            yield browser


@pytest.fixture
def shows(webkit):
    script = "return document.getElementById(arguments[0])?.innerText ?? ''"
    return lambda id, words: until(lambda: words in webkit.execute_script(script, id))


def test_a_phone_plays_in_a_room(webkit, shows, site):
    host = RoomClient.host(site.port, "generations")
    webkit.set_window_size(390, 844)
    webkit.get(f"{site.url}/play?lang=es")
    webkit.find_element("id", "code").send_keys(host.code.lower())
    webkit.find_element("css selector", "form button").click()
    shows("heading", "Eres Panda 1")
    for number, button in enumerate(("vaccinate", "decline"), 1):
        host.ask("/rounds", {})
        shows("heading", f"Ronda {number}: ¿te vacunas?")
        webkit.find_element("id", button).click()
        shows("receipt", "guardada")
        webkit.refresh()
        shows("receipt", "guardada")
        assert webkit.find_element("id", button).get_attribute("aria-pressed") == "true"
        assert webkit.find_element("id", button).size["height"] > 100
        host.ask("/reveal", {})
        shows("story", f"Personas vacunadas: {2 - number} de 1")
    assert [(one["players"], one["vaccinated"]) for one in host.ask()["history"]] == [(1, 1), (1, 0)]


def test_a_slider_and_the_list_of_countries_answer(webkit, shows, site):
    webkit.set_window_size(1366, 850)
    webkit.get(f"{site.url}/immunity")
    until(lambda: webkit.find_elements("css selector", "#chart .cartesianlayer path"))
    webkit.find_element("css selector", "[data-control=second_dose_month] [type=range]").send_keys(Keys.END)
    model = get_model("immunity")
    shows("sentence", get_view("immunity").sentence(model.run(model.params(second_dose_month=156))))
    webkit.find_element("id", "input-country").send_keys("ROU", Keys.ENTER)
    shows("no-figures-title", "no coverage figures here for Romania")


def test_a_host_rehearses_a_round(webkit, shows, site):
    webkit.set_window_size(1366, 850)
    webkit.get(f"{site.url}/room")
    steps = [
        ("room-setup", "The town", "[data-start=town]"),
        ("room-title", "Join", "#room-simulate"),
        ("room-count", "10", "#room-next"),
        ("room-count", "10 of 10", "#room-next"),
    ]
    for id, words, button in steps:
        shows(id, words)
        ready = f"{button}:not([aria-disabled=true])"
        until(partial(webkit.find_elements, "css selector", ready))[0].click()
    shows("room-title", "of the room vaccinated")
    assert until(lambda: webkit.find_elements("css selector", "#chart .scatterlayer .point"))
