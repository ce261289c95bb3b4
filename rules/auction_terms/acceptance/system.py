"""Call another system on one case: JSON in, JSON out, and status 3 for "not supported"."""

import shlex
import shutil
import sys
from pathlib import Path
from typing import Any, NamedTuple

from auction_terms.cases.writing import case_json
from auction_terms.formats.programs import ProgramResult, run_program
from auction_terms.formats.structured import parse_structured
from auction_terms.formats.text import printable
from auction_terms.model.case import Case
from auction_terms.model.problems import InputError, Place, Problem

SECONDS = 30
OUTPUT_BYTES = 20 * 2**20
OUTPUT = "the system's output"
_OPTION = Place.of_option("system")
_UNSUPPORTED = 3
_QUOTED = 400


class Reply(NamedTuple):
    """What a system made of one case. Just one field is set, and its text is safe to print."""

    data: dict[str, Any] | None = None  # its JSON, with no number read as a float
    unsupported: str = ""  # why it declined
    fault: str = ""  # a crash, a hang or malformed output


class System(NamedTuple):
    """A program, and how long it may take over one case."""

    words: tuple[str, ...]
    seconds: float = SECONDS

    def ask(self, case: Case) -> Reply:
        """Run the program on a case. Nothing that it does raises an error."""
        return self.ask_json(case_json(case))

    def ask_json(self, case: str) -> Reply:
        """Run the program on a case that is already JSON."""
        try:
            ending = run_program(self.words, case.encode(), self.seconds, OUTPUT_BYTES)
        except OSError as error:
            return Reply(fault=f"The system could not be started: {error.strerror}.")
        if cause := self._breakdown(ending):
            return Reply(fault=f"The system {cause}.{_said(ending.last_errors)}")
        if ending.status == _UNSUPPORTED:
            said = _said(ending.last_errors or ending.output)
            return Reply(unsupported=f"The system does not support the case.{said}")
        try:
            return parsed(ending.output.decode("utf-8-sig"), OUTPUT)
        except UnicodeDecodeError:
            return Reply(fault=f"Malformed: {OUTPUT} is not UTF-8 text.")

    def _breakdown(self, ending: ProgramResult) -> str:
        if ending.flooded:
            return f"wrote more than {OUTPUT_BYTES // 2**20} MB, and was stopped"
        if ending.status is None:
            return f"gave no answer in {self.seconds:g} s, and was stopped"
        if ending.status < 0:
            return f"was killed by signal {-ending.status}"
        if ending.status not in (0, _UNSUPPORTED):
            return f"exited with status {ending.status}"
        return "" if ending.status or ending.output.strip() else "printed nothing"


def find_system(command: str, seconds: float = SECONDS) -> System:
    """The system that a command line starts, or an `InputError` if there is no such program."""
    try:
        # A backslash in a Windows path escapes nothing.
        words = shlex.split(command.replace("\\", "\\\\") if sys.platform == "win32" else command)
    except ValueError:
        cause = "has a quotation mark or a backslash that nothing closes"
        raise InputError(Problem(_OPTION, cause, "Check the command.")) from None
    if not words or not (program := shutil.which(words[0])):
        cause = f"'{words[0]}' is not a program that can be started" if words else "is empty"
        advice = 'No shell is used. Name the program first, as in "node system.js".'
        raise InputError(Problem(_OPTION, cause, advice))
    return System((program, *words[1:]), seconds)


def parsed(text: str, source: str) -> Reply:
    """A result's text as JSON. `source` names it if it is malformed."""
    if not text.lstrip().startswith("{"):
        opening = one_line(text[:_QUOTED])
        return Reply(fault=f"Malformed: {source} is not a JSON object. It begins: {opening}")
    try:
        return Reply(parse_structured(text, Path(OUTPUT)))
    except InputError as error:
        return Reply(fault=one_line(f"Malformed: {source} {error.problems[0].cause}."))


def _said(written: bytes) -> str:
    text = one_line(written.decode(errors="replace"))
    return f" It said: {text}" if text else ""


def one_line(text: str) -> str:
    """Outside text, made short and unable to pass for a line of our own report."""
    text = " ".join(text.split())
    half = _QUOTED // 2
    return printable(f"{text[:half]} ... {text[-half:]}" if text[_QUOTED:] else text)
