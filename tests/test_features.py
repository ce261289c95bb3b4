"""Every shipped feature, run by pytest-bdd."""

from pytest_bdd import scenarios
from pytest_bdd.feature import get_features
from pytest_bdd.utils import CONFIG_STACK

from auction_terms.acceptance.notation import read_example_tag
from auction_terms.formats.files import shipped

# Tags are applied as this module is imported, which is too soon for its own `pytest_plugins`.
CONFIG_STACK[-1].pluginmanager.import_plugin("auction_terms.acceptance.plugin")

FEATURES = str(shipped("features"))

# pytest-bdd makes a marker of each tag on an outline's Examples, without asking the plugin.
for feature in get_features([FEATURES]):
    for scenario in feature.scenarios.values():
        for rows in scenario.examples:
            rows.tags = {tag for tag in rows.tags if not read_example_tag(f"@{tag}")}

scenarios(FEATURES)
