"""Somebody using the site in a browser of their own."""

from pathlib import Path
from urllib.parse import parse_qs, urlsplit

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from benchmarks.site import LAPTOP, PHONE, open_tab, settle

expect.set_options(timeout=30_000)
MENUS = {"#start-lesson": "#teach", "#present": "#teach", "#copy-link": "#files"}


class Visitor:
    """`faults` collects console errors, and requests to any other host, which are also blocked."""

    def __init__(self, browser, url, phone=False, **settings):
        width, height = PHONE if phone else LAPTOP
        self.url, self.faults, self.requests = url, [], []
        self.context = browser.new_context(viewport={"width": width, "height": height}, **settings)
        self.context.set_default_timeout(60_000)
        self.context.route(lambda address: not self._is_ours(address), self._block)
        self.page = self.context.new_page()
        self.page.on("console", lambda message: message.type == "error" and self.faults.append(message.text))
        self.page.on("pageerror", lambda error: self.faults.append(str(error)))
        self.page.on("request", lambda request: self.requests.append(request.url))

    def _is_ours(self, address):
        parts = urlsplit(address)
        return parts.scheme in ("data", "blob", "file") or parts.netloc == urlsplit(self.url).netloc

    def _block(self, route):
        self.faults.append(f"a request left the host: {route.request.url}")
        route.abort()

    def go(self, link, wait=True):
        self.page.goto(f"{self.url}/{link}")
        return self.settle() if wait else self

    def settle(self):
        settle(self.page, 240)
        return self

    def written(self):
        """The page, once its address is up to date: that is written only a few times a second."""
        self.page.wait_for_function("() => !window.herdwise.writeAddress.again")
        return self.page

    def click(self, selector):
        """Click an element, after opening the toolbar's menu that holds it, if any."""
        if selector in MENUS:
            self.page.click(f"{MENUS[selector]} > summary")
        self.page.click(selector)
        return self.settle()

    def tab(self, key):
        open_tab(self.page, key)
        return self.settle()

    def navigate(self, name):
        """Go to a model's page by the navigation bar."""
        link = f"a:is([href$='/{name}'], [href*='/{name}?'])"
        if not self.page.locator(f"#top {link}").is_visible():
            self.page.click(f"#top .opener:visible:has(~ ul {link})")
        with self.page.expect_navigation():
            self.page.click(f"#top {link}")
        return self.settle()

    def box(self, name):
        if not self.page.locator(f"#input-{name}").is_visible():
            self.page.click("#more > summary")
        return self.page.locator(f"#input-{name}")

    def type(self, name, text, wait=True):
        self.box(name).fill(text)
        self.box(name).press("Enter")
        return self.settle() if wait else self

    def slide(self, name, key):
        """Press a key on a slider, and wait for the answer."""
        box = self.box(name)
        before = box.input_value()
        self.page.locator(f"[data-control={name}] [type=range]").press(key)
        expect(box).not_to_have_value(before)
        return self.settle()

    def expect_link(self, key, value):
        self.page.wait_for_function(
            "([key, value]) => new URLSearchParams(location.search).get(key) === value", arg=[key, value]
        )

    @property
    def link(self):
        return {key: values[0] for key, values in parse_qs(urlsplit(self.written().url).query).items()}

    @property
    def state(self):
        return self.page.get_attribute("body", "data-state")

    @property
    def sentence(self):
        return self.page.inner_text("#sentence")

    @property
    def chart(self):
        """The numbers behind what Plotly has drawn."""
        assert self.page.locator("#chart .cartesianlayer path").count() > 0
        return self.page.locator("#chart").evaluate(
            "chart => JSON.stringify(chart.calcdata.map((trace) => trace.map(({x, y}) => [x, y])))"
        )

    def download(self, kind):
        self.page.click("#files > summary")
        with self.page.expect_download(timeout=240_000) as started:
            self.page.click(f"[data-download={kind}]")
        self.file_name = started.value.suggested_filename
        return Path(started.value.path())

    def open_scenario(self, path):
        self.page.click("#files > summary")
        with self.page.expect_file_chooser() as chooser:
            self.page.click("#open-scenario")
        with self.page.expect_response("**/_herdwise/scenario"):
            chooser.value.set_files(path)

    def serious_findings(self):
        found = Axe().run(self.page).response["violations"]
        serious = (one for one in found if one["impact"] in ("serious", "critical"))
        return [(one["id"], [node["html"][:160] for node in one["nodes"][:4]]) for one in serious]
