"""How hard the properties are tried. `PROPERTY_EFFORT=50` tries fifty times as many cases."""

import os
from random import Random

from hypothesis import HealthCheck, Phase, find, seed, settings

EFFORT = int(os.environ.get("PROPERTY_EFFORT", "1"))

_SETTINGS = settings(database=None, deadline=None, suppress_health_check=list(HealthCheck))


def tried(cases):
    """Run a property on so many cases, times the effort. The effort is also the seed."""
    return lambda test: seed(EFFORT)(settings(_SETTINGS, max_examples=cases * EFFORT)(test))


def first(strategy, condition):
    """The first value that meets the condition, unshrunk. `NoSuchExample` if 5,000 do not."""
    search = settings(_SETTINGS, max_examples=5000, phases=[Phase.generate])
    return find(strategy, condition, settings=search, random=Random(EFFORT))
