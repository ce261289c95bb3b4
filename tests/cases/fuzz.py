"""Fuzzing of the parsers: only a result or a clear error may come out.

`python -m tests.cases.fuzz SECONDS` gives each target that long. The tests run a short stretch.
"""

import json
import re
import sys
import tempfile
import time
import traceback
from contextlib import suppress
from functools import cache
from pathlib import Path
from random import Random

from auction_terms import EDITIONS, Exact, InputError, load_case
from auction_terms.cases import values
from auction_terms.cases.bare_table import load_bare_table
from auction_terms.cases.new_files import STARTER
from auction_terms.cases.sheets.writing import case_workbook
from auction_terms.cases.writing import case_data
from auction_terms.formats.structured import read_structured
from auction_terms.results.clearing import clear, misprints
from tests.cases.support import rewrite, with_text
from tests.cases.test_text_tables import FORM, REFUSED, SAME

PIECES = [
    *"0123456789.,.,-−+()%$€/ \xa0'eE:;\t\n\"|\\#TZx²٣\ud800İ",
    *["000", "1,000", "1e99", "1e-99", "m", "USD", "Total", "max", "0%", "1/3", "Pay", "<b>"],
    *["2024-03-04", "31/12/2999", "0001-01-01T00:00", "10:00", "+23:59", "PM", "ET", "Mar"],
    *["size", "price", "cash", "lot", "bidder", "rank", "Allocation", "Ccy", "account", "#REF!"],
]


def noise(random, most=6):
    return "".join(random.choices(PIECES, k=random.randint(0, most)))


def mutated(random, text):
    for _ in range(random.randint(1, 3)):
        start = random.randint(0, len(text))
        text = text[:start] + noise(random, 2) + text[start + random.choice([0, 1, 2, 8]) :]
    return text


def any_value(random, folder):
    text = noise(random)
    for parse in (*values.PARSERS.values(), values.time_zone):
        with suppress(values.BadValue):
            parse(text)


def known_amounts(random, folder):
    """A column written in one convention is read as what was meant, or refused."""
    group, mark = random.choice([",.", ".,", " ,", "'.", "\xa0.", ("", "."), ("", ",")])
    sign = random.choice(["-{}", "−{}", "({})", "{}-"])
    dress = random.choice(["{}", "{} USD", "${}" if mark == "." else "{} $"])
    meant, cells = [], []
    for _ in range(random.randint(1, 3)):
        places, negative = random.randint(0, 4), random.random() < 0.5
        units = random.randrange(10 ** random.randint(1, 10))
        whole, part = divmod(units, 10**places)
        digits = f"{whole:,}".replace(",", group) + (f"{mark}{part:0{places}}" if places else "")
        meant.append(Exact(-units if negative else units, 10**places))
        cells.append((sign if negative else "{}").format(dress.format(digits)))
    with suppress(InputError):
        bids = with_text(folder, "bidder;size;price\n" + "".join(f"Alder;1%;{c}\n" for c in cells))
        assert [bid.price for bid in bids] == meant, cells


def text_table(random, folder):
    seeds = [*SAME.values(), *(text for text, _ in REFUSED), FORM.format("\tL1\t5%\t5\tPay")]
    text = mutated(random, random.choice([each for each in seeds if isinstance(each, str)]))
    with suppress(InputError):
        with_text(folder, text.encode(errors="replace"))
    with suppress(InputError):
        edition = EDITIONS["initial-1.2"]
        bare = load_bare_table(folder / "bids.csv", edition)
        list(misprints(bare, edition, Exact(1), clear(bare.case, edition, Exact(1))))


@cache
def starter():
    return case_workbook(read_structured(STARTER)), json.dumps(case_data(load_case(STARTER)))


def workbook_xml(random, folder):
    def change(xml):
        """Alter an attribute or a text, so that the XML is usually still well formed."""
        text = xml.decode()
        spot = random.choice(list(re.finditer(r'(?<==")[^"]*|(?<=>)[^<]+', text)))
        new = random.choice([mutated(random, spot[0]), noise(random), str(random.randint(-1, 120))])
        return (text[: spot.start()] + new + text[spot.end() :]).encode(errors="replace")

    sheet = f"worksheets/sheet{random.randint(1, 5)}"
    part = random.choice([sheet, sheet, "sharedStrings", "styles", "workbook"])
    (folder / "case.xlsx").write_bytes(starter()[0])
    with suppress(InputError):
        load_case(rewrite(folder / "case.xlsx", f"xl/{part}.xml", change))


def json_case(random, folder):
    data = json.loads(starter()[1])
    row = random.choice([data, data["auction"], data["bids"][0], data["lots"][0]])
    key = random.choice([*row, "date", "time_zone", "readings", "cash", "fx_rate", "submission"])
    wrong = [None, True, 0, -1, 1e300, 10**30, [], [[]], {}, {"over-bid": []}, [{"id": []}]]
    row[key] = random.choice([*wrong, noise(random), mutated(random, str(row.get(key)))])
    (folder / "case.json").write_text(json.dumps(data))
    with suppress(InputError):
        load_case(folder / "case.json")


TARGETS = [any_value, known_amounts, text_table, workbook_xml, json_case]

if __name__ == "__main__":
    failed = False
    for target in TARGETS:
        seed, end, seen = 0, time.monotonic() + float(sys.argv[1]), set()
        with tempfile.TemporaryDirectory() as scratch:
            while time.monotonic() < end:
                try:
                    target(Random(seed), Path(scratch))
                except Exception as error:
                    where = traceback.extract_tb(error.__traceback__)[-1]
                    if (where.filename, where.lineno) not in seen:
                        print(f"seed {seed}: {error!r:.200} at {where.filename}:{where.lineno}")
                    seen.add((where.filename, where.lineno))
                seed += 1
        print(f"{target.__name__}: {seed:,} inputs, {len(seen)} faults")
        failed |= bool(seen)
    sys.exit(failed)
