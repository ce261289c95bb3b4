"""The Sphinx extension that generates the traceability site.

The manual is copied to a temporary folder and the pages are added to the copy, under `generated/`.
So `docs/` is never written to, and may be inside an installed wheel.
"""

import shutil
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from sphinx.application import Sphinx
    from sphinx.config import Config


def setup(app: "Sphinx") -> dict[str, bool]:
    """Register the extension's settings and hooks with Sphinx."""
    app.add_config_value("auction_terms_commands", "", "env")  # the command reference, as MyST
    app.add_config_value("auction_terms_sources", [], "env")  # paths of official texts
    app.add_config_value("auction_terms_sign_offs", "", "env")  # the path of a sign-off file
    app.add_config_value("auction_terms_scenarios", [], "env")  # paths of the user's features
    app.connect("config-inited", _stage)
    app.connect("html-page-context", _prune_sidebar, priority=400)  # before the theme's
    return {"parallel_read_safe": True}


def _stage(app: "Sphinx", config: "Config") -> None:
    """Run the scenarios, and point Sphinx at a copy of the manual with the generated pages."""
    from auction_terms.review.account_html import stylesheet
    from auction_terms.review.matrix import observe
    from auction_terms.review.sign_off_file import read_reviews
    from auction_terms.review.sources import read_sources
    from auction_terms.site.pages import generated_pages

    sign_offs = config.auction_terms_sign_offs
    matrix = observe(
        sources=read_sources([*map(Path, config.auction_terms_sources)]),
        reviews=read_reviews(Path(sign_offs)) if sign_offs else [],
        features=[*map(Path, config.auction_terms_scenarios)],
    )
    pages = generated_pages(matrix, config.auction_terms_commands)

    scratch = tempfile.TemporaryDirectory(prefix="auction-terms-")
    app.connect("build-finished", lambda *_: scratch.cleanup())
    staged = Path(scratch.name).resolve()
    for file in Path(app.srcdir).rglob("*"):
        if file.is_file() and not file.is_relative_to(app.outdir):
            shutil.copyfile(file, _with_folder_made(staged / file.relative_to(app.srcdir)))
    for name, text in pages.items():
        _with_folder_made(staged / "generated" / f"{name}.md").write_text(text, encoding="utf-8")
    styles = staged / "generated" / "account.css"
    styles.write_text(stylesheet(), encoding="utf-8")
    config.html_static_path = [*config.html_static_path, str(styles)]
    app.add_css_file(styles.name)
    app.srcdir = staged


def _prune_sidebar(app: "Sphinx", page: str, _: str, context: dict[str, Any], __: object) -> None:
    """Listing every paragraph in every page's sidebar would take half the build."""
    toctree = context["toctree"]
    context["toctree"] = lambda **options: toctree(**{**options, "collapse": True})


def _with_folder_made(path: Path) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    return path
