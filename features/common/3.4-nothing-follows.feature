@clause:3.4
Feature: When an auction leaves nothing for another

  Scenario: Nothing follows an auction that sold every Lot
    Given every edition
    And the bids:
      | bidder | size | price |
      | A      | 100% | $0    |
    When the auction is run
    Then no Secondary Auction can follow, saying every Lot was sold in full

  @clause:5.2
  Scenario: Where the only Lot unsold was withdrawn, there is no Second Auction
    Given every Initial edition
    And the Lots:
      | id | withdrawn |
      | 1  | Yes       |
      | 2  | No        |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 2   | 100% | $0    |
    When the auction is run
    Then no Second Auction can follow, saying no Lot failed or was part-sold
    And a new Auction would start from the Lots:
      | id |
      | 1  |
    And a Secondary Auction would start from the Lots:
      | id |
      | 1  |

  Scenario: No Secondary Auction follows one held on the final day
    Given every Secondary edition
    And the auction:
      | final day |
      | Yes       |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | $0    |
    When the auction is run
    Then no Secondary Auction can follow, saying Partial Tear-Up

  @clause:5.11
  @example:5.11/1 @example:5.11/3
  Scenario: One can follow for a Lot that was withdrawn on the final day, but not for one that failed
    Given every Secondary edition
    And the auction:
      | final day |
      | Yes       |
    And the Lots:
      | id | withdrawn |
      | 1  | Yes       |
      | 2  | No        |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 2   | 50%  | $0    |
    When the auction is run
    # 5.7 tears up the rest of a part-sold Lot, and 5.11 a Failed Lot. A withdrawn Lot is neither.
    Then a Secondary Auction would start from the Lots:
      | id | withdrawn |
      | 1  | No        |

  @example:secondary:5.11/1:first @example:secondary:5.11/3
  Scenario Outline: One can follow <earlier>
    Given every <procedure> edition
    And the auction:
      | final day |
      | <final>   |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | $0    |
    When the auction is run
    Then a Secondary Auction would start from the Lots:
      | id |
      | 1  |

    Examples:
      | earlier                               | procedure | final |
      | a Secondary Auction on an earlier day | Secondary | No    |
      | an Initial Auction, whatever its day  | Initial   | Yes   |

  @clause:5.11
  Scenario: No Initial auction follows a Secondary one
    Given every Secondary edition
    And the bids:
      | bidder | size | price |
      | A      | 50%  | $0    |
    When the auction is run
    Then no Second Auction can follow, saying only another Secondary Auction
    And no new Auction can follow, saying only another Secondary Auction
