"""`python -m tests.promises.reports [COMMAND...]`: the words that a release's reports had, and
today's lack. Wording may improve, so this is for a developer to read, and is not a test.
"""

import re
import sys
from datetime import date
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.promises.content import content_of
from tests.promises.releases import call, copy_of, lines, recorded


def report(release, command):
    """The content of the files that a command line writes, or else of what it prints."""
    with TemporaryDirectory() as scratch:
        folder = copy_of(release, Path(scratch))
        status, out, errors = call(folder, command)
        assert status != 2, errors
        written = sorted([*folder.glob("out.*"), *folder.glob("out/**/*.*")])
        if not written:
            written = [folder / "out.txt"]
            written[0].write_text(out, "utf-8")
        return content_of(written)


def sentences(content):
    """Each distinct sentence or cell that has a word in it."""
    parts = (part for text in content.texts for part in re.split(r"(?<=[.?]) (?=[A-Z])", text))
    return list(dict.fromkeys(part for part in parts if re.search("[A-Za-z]{2}", part)))


def record(release):
    """A row for each report in `reports.txt`, in each of its formats."""
    for line in lines(release / "reports.txt"):
        start, forms = line.split(" | ")
        for form in forms.removesuffix(" counts").split():
            command = start if form in ("printed", "written") else f"{start} -o out.{form}"
            content = report(release, command)
            figures = content.figures()
            if forms.endswith(" counts"):
                content.texts = _without_scenarios(content.texts)
                figures = {each for each in content.figures() if not _count_or_time(each)}
            figures -= {str(date.today())}
            yield {
                "command": command,
                "charts": content.charts,
                "sheets": content.sheets,
                "numbers": " ".join(sorted(figures & content.numbers)),
                "figures": " ".join(sorted(figures - content.numbers)),
                "texts": sentences(content),
            }


def _without_scenarios(texts):
    """A shipped scenario is listed as its title and then its file, in one text or in two."""
    return [
        text
        for text, following in pairwise([*texts, ""])
        if ".feature" not in text and not re.match(r"\S+\.feature", following)
    ]


def _count_or_time(figure):
    return re.fullmatch(r"\d{1,4}|\d\d:\d\d", figure)


def lost(row, content):
    """The recorded sheets and texts that are not in the content, even as part of a longer text."""
    today = _words(" ".join(content.texts))
    sheets = [f"The sheet {name}" for name in row["sheets"] if name not in content.sheets]
    return sheets + [text for text in row["texts"] if _words(text) not in today]


def _words(text):
    """Case, punctuation and wrapping do not count. The test of figures looks after the digits."""
    return " ".join(["", *re.findall(r"[^\W\d_]+", text.casefold()), ""])


def main(commands):
    reports = recorded("reports.jsonl")
    known = sorted({row["command"].split()[0] for _, row in reports})
    if unknown := set(commands) - set(known):
        sys.exit(f"No report is recorded for {', '.join(unknown)}. Choose from {', '.join(known)}.")
    for release, row in reports:
        if row["command"].split()[0] in (commands or known):
            missing = lost(row, report(release, row["command"]))
            print(f"{row['command']}: lacks {len(missing)} of the texts of {release.name}")
            print("".join(f"    {text}\n" for text in missing), end="")


if __name__ == "__main__":
    main(sys.argv[1:])
