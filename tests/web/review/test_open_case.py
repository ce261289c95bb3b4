from auction_terms.acceptance.running import trials
from auction_terms.editions import EDITIONS
from auction_terms.web.workbench.review.open_case import calls_on

TWO_LOTS = """Feature: Sale
  Scenario: One bid on each of two Lots
    Given the edition initial-1.2
    And the Lots:
      | Lot   |
      | Index |
      | Names |
    And the bids:
      | bidder | Lot   | size | price |
      | Alder  | Index | 100% | $300  |
      | Birch  | Names | 100% | $200  |
    When the auction is run
    Then nobody is charged
"""


def test_calls_are_kept_by_provision_with_their_lot(tmp_path):
    (path := tmp_path / "sale.feature").write_text(TWO_LOTS)
    [(_, trial)] = trials([path], None, None, ())
    calls = calls_on(trial.auctions[0].result.case, EDITIONS["initial-1.2"])
    assert all(call.provision == name for name, own in calls.items() for call in own)
    assert [call.lot for call in calls["allocation"]] == ["Index", "Names"]
    assert "successful" not in calls  # only the Secondary procedure tests the money
