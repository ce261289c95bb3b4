Feature: Readings on which bids are valid
  The rows of each outline differ in one reading alone. The first row is the default.

  Background:
    Given every edition

  @clause:3.8 @clause:3.12
  @example:3.8/3
  Scenario Outline: Bids for more than the whole Lot: <choice>
    Given the reading over-bid is <choice>
    And the bids:
      | bidder | size | price |
      | A      | 60%  | $0    |
      | A      | 60%  | -$1m  |
      | A      | 10%  | -$2m  |
      | B      | 100% | -$5m  |
    When the auction is run
    Then the Auction Clearing Price is <price>
    And the results are:
      | bid | allocation |
      | 1   | <first>    |
      | 2   | <second>   |
      | 4   | <B>        |
    And the validity of bid 3 is void under 3.8

    Examples:
      | choice     | price | first | second | B    |
      | void-all   | -$5m  | 0%    | 0%     | 100% |
      | trim       | -$1m  | 60%   | 40%    | 0%   |
      | void-worst | -$5m  | 60%   | 0%     | 40%  |

  @clause:3.8 @clause:3.12
  @example:3.8/3
  Scenario Outline: Such bids where two are at one price: <choice>
    Given the reading over-bid is <choice>
    And the bids:
      | bidder | size | price |
      | A      | 40%  | $0    |
      | A      | 20%  | -$1m  |
      | A      | 60%  | -$1m  |
      | B      | 100% | -$5m  |
    When the auction is run
    Then the results are:
      | bid | allocation |
      | 1   | <first>    |
      | 2   | <smaller>  |
      | 3   | <larger>   |

    # There is room for 60% of the tied 80%: three quarters of each, or all of the larger.
    Examples:
      | choice     | first | smaller | larger |
      | void-all   | 0%    | 0%      | 0%     |
      | trim       | 40%   | 15%     | 45%    |
      | void-worst | 40%   | 0%      | 60%    |

  @clause:3.8 @clause:5.4
  Scenario: A trimmed bid shares in a tie at its trimmed size
    Given the reading over-bid is trim
    And the bids:
      | bidder | size | price |
      | A      | 60%  | $0    |
      | A      | 60%  | -$1m  |
      | B      | 60%  | -$1m  |
    When the auction is run
    # Bid 2 is cut to 40%, so the last 40% of the Lot is shared 40 to 60.
    Then the allocation of bid 2 is 16%
    And the allocation of bid 3 is 24%

  @clause:3.8
  Scenario: Voiding the worst goes by price before size, and between twins by id
    Given the reading over-bid is void-worst
    And the bids:
      | id | bidder | size | price |
      | y  | A      | 40%  | -$1m  |
      | x  | A      | 40%  | -$1m  |
      | w  | A      | 30%  | $0    |
      | z  | A      | 50%  | -$2m  |
    When the auction is run
    Then the results are:
      | bid | validity       |
      | w   | valid          |
      | x   | valid          |
      | y   | void under 3.8 |
      | z   | void under 3.8 |

  @clause:2.8
  @example:2.8/2
  Scenario Outline: A bid received at the very close: <choice>
    Given the reading bid-at-close is <choice>
    And the auction:
      | closes at        |
      | 2024-03-04 12:00 |
    And the bids:
      | bidder | size | price | received at      |
      | A      | 100% | $0    | 2024-03-04 12:00 |
      | B      | 100% | -$1m  | 2024-03-04 11:00 |
    When the auction is run
    Then the Auction Clearing Price is <price>
    And the tier of A is <tier>

    Examples:
      | choice | price | tier        |
      | void   | -$1m  | Non-Bidding |
      | valid  | $0    | Senior      |

  @clause:3.5:All_or_Nothing_Bid
  @example:initial:3.5/2
  Scenario Outline: Two All or Nothing Bids from one bidder: <choice>
    Given the editions initial-1.1, initial-1.2 and secondary-2019
    And the reading faulty-all-or-nothing is <choice>
    And the bids:
      | bidder | size | price | all or nothing |
      | A      | 100% | -$3m  | Yes            |
      | A      | 100% | -$2m  | Yes            |
      | B      | 100% | -$6m  | No             |
    When the auction is run
    Then the validity of bid 1 is void under 3.5
    And the Auction Clearing Price is <price>
    And A pays <charge>

    # With no bid left, A pays all of the 6m. At -2m, B is above the threshold of -7m, so each pays half.
    Examples:
      | choice | price | charge |
      | void   | -$6m  | $6m    |
      | best   | -$2m  | $1m    |

  @clause:6.6 @clause:3.8
  @example:6.6/1
  Scenario Outline: A late bid, cured by its Contracts, that takes its bidder over 100%: <choice>
    Given the reading established-in-total is <choice>
    And the auction:
      | closes at        |
      | 2024-03-04 10:00 |
    And the bids:
      | bidder | size | price | received at      | ruling      |
      | A      | 60%  | -$9m  | 2024-03-04 09:10 |             |
      | A      | 45%  | -$1m  | 2024-03-04 10:01 | established |
      | B      | 100% | -$8m  |                  |             |
    When the auction is run
    Then the validity of bid 1 is <validity>
    And A pays <charge>

    # The cost is 8m. The cured 45% alone misses A's 50%. With both bids, A is Senior and pays half.
    Examples:
      | choice  | validity       | charge |
      | counts  | void under 3.8 | $8m    |
      | outside | valid          | $4m    |

  @clause:5.3
  @example:initial:5.3/5 @example:secondary:3.3/2 @example:secondary:5.3/4
  Scenario Outline: A bid on which no Contract is formed: <choice>
    Given the reading not-established-bid is <choice>
    And the bids:
      | bidder | size | price | ruling          |
      | A      | 50%  | -$4m  | not-established |
      | B      | 100% | -$8m  |                 |
    When the auction is run
    Then the tier of A is <tier>
    And A pays <charge>

    # B takes the Lot for 8m. A pays half of that, or all of it.
    Examples:
      | choice         | tier        | charge |
      | counts         | Senior      | $4m    |
      | does-not-count | Non-Bidding | $8m    |
