"""Serve the app and photograph pages: `python -m benchmarks.screenshot FOLDER influenza "timing?r0=3"`."""

import argparse
import os
import re
from contextlib import ExitStack
from pathlib import Path

from playwright.sync_api import Page

from benchmarks.site import LAPTOP, PHONE, chromium, open_tab, plot_share, serving, settle


def _photograph(page: Page, stem: Path, tabs: bool, whole: bool) -> None:
    page.wait_for_selector("#_pages_content > *")
    # These two pages compute nothing, so they have no state to wait for.
    if not page.locator("#workshop, #_pages_content > .prose").count():
        settle(page, 600)
    keys = page.evaluate("Object.keys(window.herdwise.page?.tabs ?? {})") if tabs else []
    for key in keys or [None]:
        if key:
            open_tab(page, key)
            settle(page, 600)
        page.wait_for_timeout(200)
        path = stem.with_name(f"{stem.name}-{key}.png" if key else f"{stem.name}.png")
        page.screenshot(path=path, full_page=whole)
        share = plot_share(page) if page.locator("#exhibit #chart").count() else None
        print(path, f"(the plot has {share:.1%} of the height)" if share else "")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("links", nargs="+", help='such as "timing?view=course"; "" is the home page')
    parser.add_argument("--tabs", action="store_true", help="every tab of each page")
    parser.add_argument("--phone", action="store_true", help="390 pixels wide, and the whole page")
    parser.add_argument("--url", help="a server that is running already")
    args = parser.parse_args()
    args.folder.mkdir(parents=True, exist_ok=True)
    cache = {name: value for name, value in os.environ.items() if name == "HERDWISE_CACHE_DIR"}
    width, height = PHONE if args.phone else LAPTOP
    with ExitStack() as stack:
        url = args.url or stack.enter_context(serving(0, HERDWISE_WORKERS="1", **cache)).url
        page = stack.enter_context(chromium()).new_page(viewport={"width": width, "height": height})
        page.on("console", lambda message: print(f"Console {message.type}: {message.text}"))
        page.on("pageerror", lambda error: print("Script error:", error))
        for link in args.links:
            page.goto(f"{url}/{link}")
            name = re.sub(r"\W+", "-", link)[:80] or "home"
            _photograph(page, args.folder / f"{name}{'-phone' * args.phone}", args.tabs, args.phone)


if __name__ == "__main__":
    main()
