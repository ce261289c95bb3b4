"""Sphinx settings. `auction-terms site` uses this file too, from inside the installed package."""

from auction_terms.cli.site import command_parsers
from auction_terms.site.commands import commands_page
from auction_terms.version import __version__

project = html_title = "auction-terms"
release = __version__
extensions = ["myst_parser", "auction_terms.site"]
exclude_patterns = ["examples"]
myst_heading_anchors = 3
smartquotes = False  # they would alter quoted wording, and turn --flag into a dash

html_theme = "furo"
html_static_path = ["_static"]
html_css_files = ["site.css"]
html_js_files = ["site.js"]
html_copy_source = html_show_copyright = html_use_index = False
html_show_search_summary = False  # a browser will not fetch them from a local folder
html_theme_options = {
    "light_css_variables": {
        "color-brand-primary": "#1c4a7e",
        "color-brand-content": "#1c5fa8",
        "color-brand-visited": "#1c5fa8",
    },
    "dark_css_variables": {
        "color-brand-primary": "#8ab8f0",
        "color-brand-content": "#8ab8f0",
        "color-brand-visited": "#8ab8f0",
    },
}

auction_terms_commands = commands_page(command_parsers())
