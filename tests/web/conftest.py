"""A workbench on an empty folder, reached in this process or through Chromium."""

import re
import shutil
from contextlib import closing
from threading import Event, Thread

import pytest

from auction_terms.web.listening import Server, address_of, listen
from auction_terms.web.workbench.app import application
from auction_terms.web.workbench.folder import Folder
from auction_terms.web.workbench.visit import Workbench
from tests.web.audit import Browser

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
PATIENCE = 120


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """`tmp_path` itself is outside it."""
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")
    return tmp_path / "work"


@pytest.fixture
def listener():
    with listen(0) as listening:
        yield listening


@pytest.fixture
def bench(folder, listener):
    made = Workbench(Folder(folder), address_of(listener))
    with closing(made.jobs):
        yield made


class Client(Browser):
    """A visitor to one workbench."""

    def __init__(self, bench, **options):
        super().__init__(application(bench), bench.address, **options)
        self.bench = bench

    def finished(self, response):
        """The page that follows a page of progress."""
        while waiting := re.search(r'data-job="/jobs/(\w+)"', response.text):
            job = self.bench.jobs.find(waiting[1])
            job.wait(PATIENCE)
            assert job.state != "running"
            response = self.get(f"/jobs/{job.id}")
            if "data-resume" in response.text:
                response = self.post(job.then, data=dict(job.form))
        return response


@pytest.fixture
def stranger(bench):
    """A client that has not shown the token."""
    return Client(bench)


@pytest.fixture
def client(bench):
    made = Client(bench, headers={"Origin": bench.address})
    made.get(bench.entrance, follow_redirects=False)
    return made


@pytest.fixture(scope="module")
def browser():
    """Not kept for the session, since a thread can run only one Playwright and others use it."""
    if not CHROMIUM:
        pytest.skip("needs Chromium")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def server(bench, listener):
    ready = Event()
    running = Server(application(bench), ready.set, log_config=None)
    thread = Thread(target=running.run, args=[[listener]])
    thread.start()
    assert ready.wait(PATIENCE)
    yield running
    running.should_exit = True
    thread.join()


@pytest.fixture
def page(browser, server, bench):
    """On the home page, on a laptop's screen. A script's error or a breach of policy fails."""
    errors = []
    screen = {"width": 1280, "height": 720}
    with browser.new_context(base_url=bench.address, viewport=screen) as context:
        context.set_default_timeout(PATIENCE * 500)
        tab = context.new_page()
        tab.on("pageerror", lambda error: errors.append(str(error)))
        tab.on("console", lambda m: "Content Security Policy" in m.text and errors.append(m.text))
        tab.goto(bench.entrance)
        yield tab
    assert not errors
