"""Every shipped feature, run by pytest-bdd."""

from pytest_bdd import scenarios
from pytest_bdd.utils import CONFIG_STACK

from auction_terms.formats.files import shipped

# Tags are applied as this module is imported, which is too soon for its own `pytest_plugins`.
CONFIG_STACK[-1].pluginmanager.import_plugin("auction_terms.acceptance.plugin")

scenarios(str(shipped("features")))
