"""The official texts and conformance cases, which are kept outside the project."""

from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[2] / "shared"
SOURCES = SHARED / "sources"
CONFORMANCE = SHARED / "conformance"

needs_shared = pytest.mark.skipif(
    not SHARED.is_dir(),
    reason="the official texts and conformance cases are not beside the checkout",
)
