"""Run an auction again under another edition, other readings or stand-in clauses."""

from collections.abc import Mapping

from auction_terms.editions import Edition
from auction_terms.model.case import Case
from auction_terms.model.exact import Exact
from auction_terms.model.problems import InputError
from auction_terms.model.result import Result
from auction_terms.procedure import run_auction
from auction_terms.procedure.observation import StandIns, answering

# Another's working is known only to the cent, and may put charges into cents in another way.
LEEWAY = Exact(2, 100)


def rerun(
    case: Case, edition: Edition, readings: Mapping[str, str], stand_ins: StandIns | None = None
) -> Result | None:
    """The result, or None if the edition refuses the case or the stand-ins make nonsense of it."""
    try:
        with answering(stand_ins or {}):
            return run_auction(case, edition, readings)
    except InputError:
        return None
    except ArithmeticError:
        if stand_ins:
            return None
        raise
