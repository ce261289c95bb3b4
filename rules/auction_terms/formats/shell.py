"""Quote a command line for a person to paste into a POSIX shell or PowerShell."""

import re
import shlex
import sys
from collections.abc import Iterable

_BARE = re.compile(r"--?[a-z][a-z-]*|[\w./][\w./:=@%+-]*")
# PowerShell takes curly quotes for straight ones.
_LIVE_IN_DOUBLE_QUOTES = re.compile(r'["“”„$`!]|\\(\\|$)')
_APOSTROPHE = re.compile("['‘’‚‛]")


def command_line(words: Iterable[str]) -> str:
    """Join the words, quoted so that both shells read them alike wherever that is possible."""
    return " ".join(map(_quoted, words))


def _quoted(word: str) -> str:
    if _BARE.fullmatch(word):
        return word
    if not _LIVE_IN_DOUBLE_QUOTES.search(word):
        return f'"{word}"'
    if sys.platform == "win32":
        return "'" + _APOSTROPHE.sub(r"\g<0>\g<0>", word) + "'"
    return shlex.quote(word)
