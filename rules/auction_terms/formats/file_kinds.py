"""Which reader a file is for, by its name."""

from pathlib import Path

from auction_terms.model.problems import InputError, Problem


def is_workbook(path: Path) -> bool:
    """Whether it is an Excel workbook. Other spreadsheet formats are refused here."""
    suffix = path.suffix.lower()
    if suffix in (".xls", ".xlsb", ".ods", ".numbers"):
        advice = "Save it as an Excel workbook (.xlsx)."
        raise InputError(Problem(str(path), f"is in a format that is not read ({suffix})", advice))
    return suffix in (".xlsx", ".xlsm")


def is_structured(path: Path) -> bool:
    """Whether it is named as TOML or JSON."""
    return path.suffix.lower() in (".toml", ".json")
