@clause:5.6
Feature: Secondary 5.6 and 5.7 Elections for several short Lots
  It is the final day, and there are three equal Lots, each with Lot Resources of 10m. The Terms
  put ICC's elections in no order. We read them so that a Lot is not failed for another's sake
  if it can be sold, whole or in part, with no Failed Lot's resources.

  Background:
    Given every Secondary edition
    And the auction:
      | final day |
      | Yes       |
    And the Participants:
      | id | required contribution |
      | A  | $30m                  |

  Scenario: One excess saves two Lots, and a Lot that is saved whole needs no partial fill
    Given the Lots:
      | id | rescue | fill |
      | 1  | Yes    | 50%  |
      | 2  | Yes    |      |
      | 3  | No     |      |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | -$12m |
      | A      | 2   | 100% | -$13m |
      | A      | 3   | 100% | -$5m  |
    When the auction is run
    # Lot 3 has 5m to spare, and the others lack 2m and 3m.
    Then the results are:
      | Lot | fill | cover from other Lots |
      | 1   | 100% | $2m                   |
      | 2   | 100% | $3m                   |

  @example:5.6/1
  Scenario: A Failed Lot's resources do not become excess because another Lot leaves some unused
    Given the Lots:
      | id | from failed lots | rescue | failed |
      | 1  | max              | No     | No     |
      | 2  |                  | Yes    | No     |
      | 3  |                  | No     | Yes    |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | -$12m |
      | A      | 2   | 100% | -$13m |
    When the auction is run
    # ICC lets Lot 2 draw only on a successful Lot's excess, and there is none.
    Then the results are:
      | Lot | status  | cover from Failed Lots |
      | 1   | cleared | $2m                    |
      | 2   | failed  | $0                     |

  @clause:5.7:Final_Auction_Partial_Fill
  @example:5.6/1
  Scenario Outline: A Lot that <can> is not failed to pay for another
    Given the Lots:
      | id | from failed lots | rescue   | fill   |
      | 1  | max              | No       |        |
      | 2  |                  | <rescue> | <fill> |
      | 3  |                  | No       |        |
    And the bids:
      | bidder | Lot | size | price   |
      | A      | 1   | 100% | -$14m   |
      | A      | 2   | 100% | -$12.5m |
      | A      | 3   | 100% | -$5m    |
    When the auction is run
    # Lot 1 could be saved only by Lot 2's failure. Lot 2 lacks 2.5m of Lot 3's spare 5m, and
    # without that its own 10m buys four fifths.
    Then the status of Lot 1 is failed
    And the fill of Lot 2 is <sold>

    Examples:
      | can                          | rescue | fill | sold |
      | excess can save              | Yes    |      | 100% |
      | can pay for its partial fill | No     | max  | 80%  |
