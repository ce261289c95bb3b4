from contextlib import ExitStack
from functools import cache
from itertools import count

import pytest

from tests.web.drill.rooms import PATIENCE, Room


@pytest.fixture
def rooms(tmp_path):
    """Makes a `Room`."""
    numbers = count(1)
    with ExitStack() as drills:

        def make(*arguments, **options):
            made = Room(tmp_path / f"drill-{next(numbers)}.db", *arguments, **options)
            drills.enter_context(made.drill)
            return made

        yield make


@pytest.fixture
def room(rooms):
    return rooms()


@pytest.fixture
def tab(browser, rooms):
    """Opens a browser of a party's own, signed in. A script's error or a breach of policy fails."""
    errors = []
    with ExitStack() as opened:
        address = cache(lambda room: opened.enter_context(room.served()))

        def sign_in(room, who):
            screen = {"width": 1280, "height": 720}
            context = browser.new_context(base_url=address(room), viewport=screen)
            opened.enter_context(context).set_default_timeout(PATIENCE * 500)
            page = context.new_page()
            page.on("pageerror", lambda error: errors.append(str(error)))
            page.on("console", lambda m: "Security Policy" in m.text and errors.append(m.text))
            page.goto("/")
            page.get_by_label("Secret").fill(room.secret(who))
            page.get_by_role("button", name="Sign in").click()
            return page

        yield sign_in
    assert not errors
