"""Store drafts in the database, so that a drill does not change when a draft's file does."""

import tomllib
from collections.abc import Mapping
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory

import tomli_w

from auction_terms.cases.drafts.reading import draft_files
from auction_terms.cases.terms import find_terms, is_draft
from auction_terms.editions import Edition
from auction_terms.formats.files import read_text


def drafts_to_store(terms: str) -> tuple[str, dict[str, str]]:
    """The Terms' name, and the text of each draft behind them, by names in one folder."""
    if not is_draft(terms):
        return terms, {}
    files = draft_files(Path(terms))[::-1]
    names = {file: f"draft-{number}.toml" for number, file in enumerate(files, 1)}
    return names[Path(terms).resolve()], {names[file]: _text(file, names) for file in files}


def stored_edition(terms: str, drafts: Mapping[str, str]) -> Edition:
    """The edition for what `drafts_to_store` gave."""
    if not drafts:
        return find_terms(terms)
    with TemporaryDirectory() as folder:
        for name, text in drafts.items():
            Path(folder, Path(name).name).write_text(text, "utf-8")
        return find_terms(str(Path(folder, terms)))


def _text(file: Path, names: Mapping[Path, str]) -> str:
    """The draft's text, with any draft that it names given its stored name."""
    text = read_text(file)
    data = tomllib.loads(text, parse_float=Decimal)
    adoptions = data.get("adopt", [])
    tables = adoptions if isinstance(adoptions, list) else [adoptions]
    places = [(data, "amends"), *((each, "from") for each in tables)]
    links = [(table, key) for table, key in places if is_draft(table[key].strip())]
    for table, key in links:
        table[key] = names[(file.parent / table[key].strip()).resolve()]
    return tomli_w.dumps(data) if links else text
