"""In Chromium: slider to painted chart for every live view, and a continuous drag."""

import sys
from collections.abc import Iterator, Sequence
from statistics import median

import diskcache
from playwright.sync_api import Browser, Page

from benchmarks.harness import Row, duration, report
from benchmarks.site import LAPTOP, Server, chromium, open_tab, serving, settle
from models.registry import NAMES
from views import get_view

STEPS = 12
# Sliders of the first screen whose every move changes the epidemic, so that nothing is found in the cache.
SLIDERS = {
    "influenza": "perceived_efficacy_young",
    "influenza-by-age": "r0",
    "childhood": "r0",
    "cohorts": "efficacy",
    "timing": "r0",
    "uptake": "total_infected",
    "scare": "efficacy",
    "scare-fit": "first_year",
    "network": "mean_degree",
    "immunity": "second_dose_month",
    "influenza-programme": "payment",
}
# Where the opening value leaves the slider too few steps, a preset to start from.
PRESETS = {"influenza-programme": "pay-everyone"}
# The most that an uncached first answer may take, over a cached one, where the solve is heavy.
HEAVY_TARGETS = {"cohorts": 6, "scare-fit": 8}
# The scare's first year can move back no further.
HEAVY_STEPS = 3
HEAVY_ROUNDS = 5
# Notes when a provisional answer is first painted. A chart of a search that is under way is no answer.
_WATCH_PROVISIONAL = """() => {
    addEventListener("keydown", () => (window.pressed = performance.now(), window.provisional = null), true);
    const note = () => (window.provisional ??= performance.now() - window.pressed);
    const marked = () => herdwise.$("chart-title").textContent.startsWith("Provisional");
    herdwise.on("drawn", () => marked() && requestAnimationFrame(() => setTimeout(note)));
}"""
# From a key press on the thumb until the frame after Plotly has drawn.
_PRESS = """([thumb, key]) => new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error(`No chart was drawn at ${location}`)), 30000);
    const start = performance.now();
    const stop = () => resolve(performance.now() - start);
    const final = () => document.body.dataset.state === "ready";
    window.whenDrawn = () => final() && requestAnimationFrame(() => setTimeout(stop));
    thumb.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
})"""
_WATCH = """() => herdwise.on("drawn", () => {
    window.paints++;
    window.lastChart = performance.now();
    window.whenDrawn?.();
})"""


def _open(browser: Browser, url: str) -> Page:
    page = browser.new_page(viewport={"width": LAPTOP[0], "height": LAPTOP[1]})
    page.goto(url)
    settle(page, 600)
    page.evaluate(_WATCH)
    return page


def _presses(page: Page, slider: str, key: str, count: int) -> list[float]:
    thumb = page.locator(f"[data-control={slider}] [role=slider]").element_handle()
    times = []
    for _ in range(count):
        times.append(float(page.evaluate(_PRESS, [thumb, key])))
        page.wait_for_timeout(60)
    return times


def _empty_cache(server: Server) -> None:
    with diskcache.Cache(str(server.folder / "cache" / "results")) as cache:
        if not cache.clear():
            raise RuntimeError("The server keeps its results elsewhere")


def _heavy_view(page: Page, server: Server, name: str) -> Iterator[Row]:
    """Time the first answer, which may be provisional, and the final one, against the same steps cached."""
    page.evaluate(_WATCH_PROVISIONAL)
    firsts, finals, repeats = [], [], []
    for _ in range(HEAVY_ROUNDS):
        _empty_cache(server)
        for _ in range(HEAVY_STEPS):
            finals += _presses(page, SLIDERS[name], "ArrowLeft", 1)
            firsts.append(page.evaluate("() => window.provisional") or finals[-1])
        # The last step back is to the opening value, which has left the cache.
        repeats += _presses(page, SLIDERS[name], "ArrowRight", HEAVY_STEPS)[:-1]
    first, final, cached, most = median(firsts), median(finals), median(repeats), HEAVY_TARGETS[name]
    measured = [
        f"{time / cached:.1f}x ({duration(time / 1000)} against {cached:.0f} ms)" for time in (first, final)
    ]
    yield Row(
        f"Slider to first answer, uncached: /{name}",
        measured[0],
        f"{most}x cached or less",
        first <= most * cached,
    )
    yield Row(f"Slider to final answer, uncached: /{name}", measured[1])


def _views(browser: Browser, server: Server, name: str) -> Iterator[Row]:
    """On each tab, with an empty cache, the slider moves to new values and then back over them."""
    view = get_view(name)
    model, params = view.model, view.model.params(PRESETS.get(name))
    page = _open(browser, f"{server.url}/{name}" + (f"?preset={PRESETS[name]}" if name in PRESETS else ""))
    if model.heavy(params):
        yield from _heavy_view(page, server, name)
    for tab in view.tabs:
        if model.heavy(params) or any(model.analyses[need].heavy(params) for need in tab.needs):
            continue
        open_tab(page, tab.key)
        settle(page)
        _empty_cache(server)
        page.wait_for_timeout(200)
        uncached = median(_presses(page, SLIDERS[name], "ArrowLeft", STEPS))
        cached = median(_presses(page, SLIDERS[name], "ArrowRight", STEPS)[:-1])
        measured = f"{uncached / cached:.2f}x ({uncached:.0f} ms against {cached:.0f} ms)"
        work = f"Slider to paint, uncached: /{name}, {tab.label}"
        yield Row(work, measured, "2x cached or less", uncached <= 2 * cached)
    page.close()


def _drag(browser: Browser, url: str) -> Row:
    page = _open(browser, f"{url}/influenza")
    track = page.locator(f"[data-control={SLIDERS['influenza']}] .mantine-Slider-track").bounding_box()
    assert track
    page.mouse.move(track["x"] + 10, track["y"] + 2)
    page.mouse.down()
    start = page.evaluate("() => (window.paints = 0, performance.now())")
    page.mouse.move(track["x"] + track["width"] - 10, track["y"] + 2, steps=100)
    released, paints = page.evaluate("() => [performance.now(), window.paints]")
    page.mouse.up()
    settle(page)
    lag = max(page.evaluate("() => window.lastChart") - released, 0)
    page.close()
    measured = f"{1000 * paints / (released - start):.0f} charts a second; settled {lag:.0f} ms after release"
    return Row("Continuous drag, uncached: /influenza", measured)


def measure(names: Sequence[str] = NAMES) -> list[Row]:
    with serving() as server, chromium() as browser:
        rows = [row for name in names for row in _views(browser, server, name)]
        return [*rows, _drag(browser, server.url)]


if __name__ == "__main__":
    report(measure(sys.argv[1:] or NAMES))
