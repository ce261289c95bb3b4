Feature: Readings on minimum bids
  The rows of each outline differ in one reading alone. The first row is the default.

  @clause:2.2:Minimum_Bid_Requirement
  @example:2.2/4
  Scenario Outline: An excused Participant's share: <choice>
    Given every edition
    And the reading excused-share is <choice>
    And the Participants:
      | id | required contribution |
      | A  | $10m                  |
      | B  | $30m                  |
      | C  | $60m                  |
    And the excusals:
      | bidder | ground |
      | C      | a      |
    And the bids:
      | bidder | size | price |
      | A      | 10%  | $0    |
      | B      | 100% | $0    |
    When the auction is run
    # 10 out of 100, or out of 40
    Then the Minimum Bid Requirement of A is <minimum>
    And the tier of A is <tier>

    Examples:
      | choice        | minimum | tier        |
      | lapses        | 10%     | Senior      |
      | redistributed | 25%     | Non-Bidding |

  @clause:2.2:Minimum_Bid_Requirement
  Scenario: Nothing is redistributed to a Participant that has contributed nothing
    Given every edition
    And the reading excused-share is redistributed
    And the Participants:
      | id | required contribution |
      | A  | $10m                  |
      | B  | $0                    |
    And the excusals:
      | bidder | ground |
      | A      | a      |
    When the auction is run
    Then the Minimum Bid Requirement of A is 0%
    And the Minimum Bid Requirement of B is 0%

  @clause:2.4:Affiliates
  @example:secondary:2.4/5
  Scenario Outline: A transferor's tier before 2019: <choice>
    Given the editions initial-1.0 and secondary-pre-2019
    And the reading affiliate-tier is <choice>
    And the Participants:
      | id | required contribution | transfers to |
      | A  | $10m                  |              |
      | B  | $10m                  | A            |
      | C  | $80m                  |              |
    And the bids:
      | bidder | size | price |
      | A      | 20%  | -$20m |
      | C      | 100% | $0    |
    When the auction is run
    Then the tier of B is <tier>

    Examples:
      | choice    | tier        |
      | inherited | Subordinate |
      | excused   | Excused     |

  @clause:3.5:Standard_Bids
  @example:secondary:3.5/3
  Scenario Outline: A bid of exactly the minimum size before 2019: <choice>
    Given the editions initial-1.0 and secondary-pre-2019
    And the reading exact-minimum-size is <choice>
    And the Lots:
      | minimum bid size |
      | 25%              |
    And the bids:
      | bidder | size | price |
      | A      | 25%  | $0    |
      | A      | 25%  | $0    |
      | B      | 50%  | $0    |
    When the auction is run
    Then the tier of A is <tier>
    And the tier of B is Senior
    And the allocation of bid 1 is 25%

    Examples:
      | choice         | tier        |
      | counts         | Senior      |
      | does-not-count | Non-Bidding |

  @clause:5.6
  @example:5.6/5
  Scenario Outline: The base of a Second Auction minimum: <choice>
    Given every Initial edition
    And the reading second-minimum-base is <choice>
    And the Lots:
      | fill |
      | 20%  |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | $0    |
      | B      | 50%  | -$1m  |
    When the auction is run
    Then the Second Auction minimum of A is <A>
    And the Second Auction minimum of B is <B>

    # A won 20. The rows are (40 - 20) / 80, (50 - 20) / 80, and 50 - 20; B's add the 20.
    Examples:
      | choice         | A     | B     |
      | remainder      | 25%   | 75%   |
      | first-notional | 37.5% | 87.5% |
      | points         | 30%   | 70%   |

  @clause:5.6
  @example:5.6/6
  Scenario Outline: What a winner passes to the others: <choice>
    Given every Initial edition
    And the reading second-minimum-shift is <choice>
    And the Participants:
      | id | required contribution |
      | A  | $10m                  |
      | B  | $45m                  |
      | C  | $45m                  |
    And the Lots:
      | fill |
      | 20%  |
    And the bids:
      | bidder | size | price |
      | A      | 20%  | $0    |
    When the auction is run
    Then the Second Auction minimum of A is 0%
    And the Second Auction minimum of B is <B>

    # Of the 80 left, A owes 8 and won 20. B owes 36, plus half of 8 or half of 20.
    Examples:
      | choice    | B     |
      | reduction | 50%   |
      | all-won   | 57.5% |

  @clause:5.6
  @example:5.6/5
  Scenario Outline: Whether a direct customer's win is its Participant's too: <choice>
    Given every Initial edition
    And the reading second-minimum-shift is <choice>
    And the Direct Participating Customers:
      | id | participant |
      | D  | A           |
    And the Lots:
      | fill |
      | 20%  |
    And the bids:
      | bidder | size | price |
      | D      | 10%  | $0    |
      | A      | 10%  | $0    |
      | B      | 50%  | -$1m  |
    When the auction is run
    Then the results are:
      | bidder | Second Auction minimum |
      | D      | 0%                     |
      | A      | <A>                    |
      | B      | <B>                    |

    # A and B owe 40 each of the 80 left. A won 10, and D won 10.
    Examples:
      | choice    | A     | B     |
      | reduction | 37.5% | 62.5% |
      | all-won   | 25%   | 75%   |

  @clause:2.2 @clause:3.3:Non-Bidding_Participant
  @example:2.2/1
  Scenario Outline: Staying out with a minimum that 5.6 cut to nothing: <choice>
    Given every Initial edition
    And the reading zero-minimum is <choice>
    And the Participants:
      | id | required contribution | available contribution |
      | A  | $40m                  | $37.6m                 |
      | B  | $40m                  | $37.6m                 |
      | C  | $20m                  | $18.8m                 |
    And the notified minimum bids:
      | bidder | size | worked out |
      | A      | 0%   | Yes        |
      | B      | 0%   | Yes        |
      | C      | 100% | Yes        |
    And the bids:
      | bidder | size | price |
      | C      | 100% | -$20m |
    When the auction is run
    Then the tier of A is <tier>
    And A pays <A>
    And C pays <C>

    # The 20m falls as 2:2:1, or on A and B alone.
    Examples:
      | choice      | tier        | A    | C   |
      | excused     | Excused     | $8m  | $4m |
      | non-bidding | Non-Bidding | $10m | $0  |

  @clause:2.2 @clause:2.4(a) @clause:3.3:Non-Bidding_Participant
  @example:2.2/1 @example:3.3/1(i)
  Scenario: Even on the stricter reading, a bidder may stay out if it is excused or barred
    Given every edition
    And the reading zero-minimum is non-bidding
    And the Participants:
      | id |
      | A  |
      | B  |
      | C  |
      | D  |
      | E  |
    And the excusals:
      | bidder | ground |
      | A      | a      |
    And the Auction Specifications:
      | bars |
      | B    |
    And the notified minimum bids:
      | bidder | size |
      | C      | 0%   |
      | D      | 0%   |
    And the bids:
      | bidder | size | price |
      | D      | 1%   | $0    |
      | E      | 100% | $0    |
    When the auction is run
    # C has neither ground, and any bid at all serves D.
    Then the results are:
      | bidder | tier        |
      | A      | Excused     |
      | B      | Excused     |
      | C      | Non-Bidding |
      | D      | Senior      |

  @clause:3.1
  @example:3.1/1
  Scenario Outline: A bid of 33.33% against a minimum of a third: <choice>
    Given every edition
    And the reading rounding is <choice>
    And the bids:
      | bidder | size   | price |
      | A      | 33.33% | -$6m  |
      | B      | 33.32% | -$6m  |
      | C      | 100%   | -$6m  |
    When the auction is run
    Then the tier of A is <tier>
    And B pays <charge>

    # B falls short either way. It halves the 6m with A, or pays it all.
    Examples:
      | choice   | tier        | charge |
      | last     | Non-Bidding | $3m    |
      | each-step | Senior      | $6m    |
