@clause:2.4:Affiliates
Feature: Readings on transfers between Affiliates
  The rows of each outline differ in one reading alone. The first row is the default.
  B transfers its 25% to A, which has 25% of its own.

  Background:
    Given every edition

  @example:2.4/4
  Scenario Outline: A transfer that is notified after the opening: <choice>
    Given the reading late-transfer is <choice>
    And the auction:
      | opens at         |
      | 2024-03-04 09:00 |
    And the Participants:
      | id | required contribution | transfers to | transfer notified at |
      | A  | $10m                  |              |                      |
      | B  | $10m                  | A            | 2024-03-04 09:30     |
      | C  | $20m                  |              |                      |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | -$8m  |
      | C      | 50%  | -$8m  |
    When the auction is run
    Then the Minimum Bid Requirement of B is <minimum>
    And B pays <charge>
    And there is a finding under 2.4 saying "not before the opening"

    # B is Senior with A and pays a quarter of the 8m, or is the only non-bidder and pays it all.
    Examples:
      | choice   | minimum | charge |
      | followed | 0%      | $2m    |
      | void     | 25%     | $8m    |

  @example:2.4/4
  Scenario Outline: Minimums transferred to an Affiliate that is barred: <choice>
    Given the reading barred-carrier is <choice>
    And the Participants:
      | id | required contribution | transfers to |
      | A  | $10m                  |              |
      | B  | $10m                  | A            |
      | C  | $20m                  |              |
    And the Auction Specifications:
      | bars |
      | A    |
    And the bids:
      | bidder | size | price |
      | C      | 100% | -$12m |
    When the auction is run
    Then the Minimum Bid Requirement of A is <minimum>
    And A pays <each>
    And B pays <each>

    # A and B are non-bidders and halve the 12m, or it falls on all three as 1:1:2.
    Examples:
      | choice | minimum | each |
      | kept   | 25%     | $6m  |
      | lapses | 0%      | $3m  |

  @example:2.4/4
  Scenario Outline: Minimums transferred to an Affiliate that is excused: <choice>
    Given the reading excused-affiliate is <choice>
    And the Participants:
      | id | required contribution | transfers to |
      | A  | $10m                  |              |
      | B  | $10m                  | A            |
      | C  | $20m                  |              |
    And the excusals:
      | bidder | ground |
      | A      | a      |
    And the bids:
      | bidder | size | price |
      | C      | 100% | -$12m |
    When the auction is run
    Then the Minimum Bid Requirement of A is <minimum>
    And A pays <each>
    And B pays <each>

    # A and B are non-bidders and halve the 12m, or it falls on all three as 1:1:2.
    Examples:
      | choice   | minimum | each |
      | own-only | 25%     | $6m  |
      | all      | 0%      | $3m  |

  @example:2.4/6
  Scenario Outline: A transferor that is barred, whose Affiliate stays out: <choice>
    Given the edition initial-1.2
    And the reading excused-transferor is <choice>
    And the Participants:
      | id | required contribution | transfers to |
      | A  | $10m                  |              |
      | B  | $10m                  | A            |
      | C  | $20m                  |              |
    And the Auction Specifications:
      | bars |
      | B    |
    And the bids:
      | bidder | size | price |
      | C      | 100% | -$13m |
    When the auction is run
    Then the Minimum Bid Requirement of A is 25%
    And the tier of B is <tier>
    And B pays <charge>

    # B halves the 13m with A. Or A's 10m goes first, and B bears a third of the other 3m.
    Examples:
      | choice    | tier        | charge |
      | inherited | Non-Bidding | $6.5m  |
      | excused   | Excused     | $1m    |

  @example:2.4/4
  Scenario: A timely transfer to an Affiliate that is free to bid works on every reading
    Given the edition initial-1.2
    And the reading late-transfer is void
    And the reading barred-carrier is lapses
    And the reading excused-affiliate is all
    And the auction:
      | opens at         |
      | 2024-03-04 09:00 |
    And the Participants:
      | id | required contribution | transfers to | transfer notified at |
      | A  | $10m                  |              |                      |
      | B  | $10m                  | A            | 2024-03-04 08:59     |
      | C  | $20m                  |              |                      |
    When the auction is run
    Then the Minimum Bid Requirement of A is 50%
    And the Minimum Bid Requirement of B is 0%
