"""The entry point for a double-click, and the launchers that start it."""

import os
import plistlib
import shutil
import subprocess
import sys

import httpx
import pytest

from auction_terms.web.workbench.launchers import write_launcher
from tests.web.work import until

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="stands in for a browser")
# As Windows starts a program that has no console.
NO_CONSOLE = (
    "import sys; sys.stdin = sys.stdout = sys.stderr = None\n"
    "from auction_terms.cli.desktop import main; sys.exit(main())"
)
AWKWARD = "Q1 'bids' $HOME é"


class Desktop:
    """A user's home, and a browser that only notes what it is asked to open."""

    def __init__(self, home):
        self.home, self.opened, self.started = home, home / "opened", []
        self.opened.touch()
        (browser := home / "browser").write_text(f'#!/bin/sh\necho "$1" >> "{self.opened}"\n')
        browser.chmod(0o755)
        self.environment = {"HOME": str(home), "BROWSER": str(browser), "PATH": os.environ["PATH"]}

    def double_click(self, *command):
        """The process, and the address that it opened."""
        before = self.opened.read_text()
        command = command or (sys.executable, "-c", NO_CONSOLE)
        self.started.append(subprocess.Popen(command, env=self.environment, cwd=self.home))
        until(lambda: self.opened.read_text() != before)
        return self.started[-1], self.opened.read_text().splitlines()[-1]


@pytest.fixture
def desktop(tmp_path):
    yield (made := Desktop(tmp_path))
    for process in made.started:
        process.kill()
        process.wait()


def read_and_close(entrance):
    """The home page, after which the workbench is closed from it."""
    origin = entrance.partition("/?")[0]
    with httpx.Client(headers={"Origin": origin}, trust_env=False, timeout=60) as browser:
        home = browser.get(entrance, follow_redirects=True).text
        assert "The workbench is closed" in browser.post(f"{origin}/close").text
    return home


def test_a_second_double_click_opens_the_first_which_is_closed_from_its_page(desktop):
    first, entrance = desktop.double_click()
    second, again = desktop.double_click()
    assert again == entrance and second.wait(60) == 0 and first.poll() is None
    [address] = desktop.home.glob(".auction-terms/*.address")
    assert address.stat().st_mode & 0o077 == 0
    assert str(desktop.home / "Auction workbench") in read_and_close(entrance)
    assert first.wait(60) == 0 and not address.exists()


def test_the_last_folder_is_opened_even_after_a_crash_and_its_loss_is_said(desktop):
    crashed, _ = desktop.double_click(sys.executable, "-c", NO_CONSOLE, "mine")
    crashed.kill()
    crashed.wait()
    process, entrance = desktop.double_click()
    assert str(desktop.home / "mine") in read_and_close(entrance)
    process.wait(60)
    (desktop.home / "mine").rmdir()
    assert "mine, was not found" in read_and_close(desktop.double_click()[1])


def test_an_error_is_shown_though_there_is_no_console(desktop):
    (desktop.home / "Auction workbench").touch()
    process, shown = desktop.double_click()
    error = desktop.home / ".auction-terms" / "error.txt"
    assert shown == error.as_uri() and process.wait(60) == 2
    assert "Auction workbench: cannot be written" in error.read_text("utf-8")


@pytest.mark.skipif(not shutil.which("gio"), reason="needs gio")
def test_the_linux_launcher_opens_its_folder(desktop, cli):
    assert cli("serve", desktop.home / AWKWARD, "--launcher", desktop.home).status == 0
    launcher = desktop.home / f"Workbench for {AWKWARD}.desktop"
    assert "$HOME é" in read_and_close(desktop.double_click("gio", "launch", launcher)[1])


def test_the_script_in_the_macos_launcher_opens_its_folder(desktop):
    bundle = write_launcher(desktop.home / AWKWARD, desktop.home, "darwin") / "Contents"
    script = plistlib.loads((bundle / "Info.plist").read_bytes())["CFBundleExecutable"]
    assert "$HOME é" in read_and_close(desktop.double_click(bundle / "MacOS" / script)[1])


def test_the_windows_launcher_names_the_python_without_a_console(tmp_path):
    content = write_launcher(tmp_path / "100% é", tmp_path, "win32").read_bytes().decode()
    assert content.endswith(
        f'pythonw.exe" -P -m auction_terms.cli.desktop "{tmp_path}/100%% é\\."\r\n'
    )


def test_the_home_page_puts_a_launcher_in_the_folder(client, folder):
    assert "Workbench for work.desktop" in client.post("/launcher").text
    assert f'"{folder}"' in (folder / "Workbench for work.desktop").read_text()
