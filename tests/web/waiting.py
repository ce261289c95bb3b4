"""Playwright acts as soon as an element exists, which can be before the page's scripts have run."""


def ready(locator):
    """The element, once its page has loaded."""
    locator.first.wait_for(state="attached")
    locator.page.wait_for_load_state()
    return locator
