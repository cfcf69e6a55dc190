import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

NAMES = "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"


@pytest.fixture(scope="module")
def browser():
    named = os.environ.get("SECGAMES_BROWSER")
    path = next(filter(None, map(shutil.which, [named] if named else NAMES)), None)
    if path is None:
        stop = pytest.fail if os.environ.get("SECGAMES_REQUIRE_BROWSER") else pytest.skip
        stop("no Chromium or Chrome was found: install one, or set SECGAMES_BROWSER to its path")
    with sync_playwright() as playwright:
        # No name resolves, so nothing can leave this machine even if a page asks.
        offline = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
        yield playwright.chromium.launch(executable_path=path, args=[offline])
