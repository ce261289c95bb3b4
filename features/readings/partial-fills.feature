Feature: Readings on partial fills
  The rows of each outline differ in one reading alone. The first row is the default.

  @clause:5.5:All_or_Nothing_Bid
  @example:5.5/3
  Scenario Outline: How far an All or Nothing Bid is disregarded: <choice>
    Given the editions initial-1.1 and initial-1.2
    And the reading partial-fill-aon is <choice>
    And the Lots:
      | fill |
      | 80%  |
    And the bids:
      | bidder | size | price | all or nothing |
      | A      | 100% | -$2m  | Yes            |
      | B      | 100% | $0    | No             |
    When the auction is run
    Then the tier of A is <tier>

    Examples:
      | choice       | tier        |
      | price-only   | Senior      |
      | all-purposes | Non-Bidding |

  @clause:3.3:Senior_Threshold_Price @clause:3.3:Subordinate_Threshold_Price
  @example:3.3/23 @example:3.3/31
  Scenario Outline: All or Nothing Bids in the price behind the thresholds: <choice>
    Given the editions initial-1.1 and initial-1.2
    And the reading threshold-price-aon is <choice>
    And the Lots:
      | fill |
      | 80%  |
    And the bids:
      | bidder | size | price | all or nothing |
      | A      | 80%  | $0    | No             |
      | B      | 40%  | -$22m | No             |
      | C      | 100% | -$5m  | Yes            |
    When the auction is run
    Then the AP is <AP>
    And the tier of B is <tier>

    Examples:
      | choice   | AP    | tier        |
      | included | -$5m  | Subordinate |
      | excluded | -$22m | Senior      |

  @clause:3.3:Senior_Threshold_Price @clause:3.3:Subordinate_Threshold_Price
  @example:3.3/23 @example:3.3/31
  Scenario Outline: The thresholds where the bids never reach 100%: <choice>
    Given every Initial edition
    And the reading no-full-price is <choice>
    And the Participants:
      | id | required contribution |
      | A  | $60m                  |
      | B  | $20m                  |
      | C  | $20m                  |
    And the Lots:
      | fill |
      | 60%  |
    And the bids:
      | bidder | size | price |
      | A      | 60%  | $0    |
      | B      | 20%  | -$20m |
      | C      | 10%  | -$1m  |
    When the auction is run
    Then the AP is <AP>
    And the tier of B is <tier>

    Examples:
      | choice     | AP    | tier        |
      | actual     | $0    | Subordinate |
      | lowest-bid | -$20m | Senior      |

  @clause:3.3:Senior_Guaranty_Fund_Contribution
  @example:3.1/4 @example:3.3/3 @example:3.3/17(iv) @example:3.3/20(iv) @example:3.3/20(viii)
  @example:3.3/25(iv) @example:3.3/28(iv) @example:3.3/28(viii)
  Scenario Outline: A Senior direct customer's deposit on the unsold part: <choice>
    Given every Initial edition
    And the reading unsold-deposit is <choice>
    And a loss of $3m
    And the Direct Participating Customers:
      | id | participant |
      | D  | A           |
    And the Lots:
      | fill |
      | 50%  |
    And the bids:
      | bidder | size | price |
      | A      | 100% | $0    |
      | D      | 1%   | $0    |
    When the auction is run
    # A has 10m in the senior tranche. D has half of its deposit there, or none.
    Then the charge of A is <A>
    And the charge of D is <D>

    Examples:
      | choice    | A   | D   |
      | exposed   | $2m | $1m |
      | protected | $3m | $0  |

  @clause:3.3:Senior_Guaranty_Fund_Contribution
  @example:3.3/20(viii)
  Scenario: On either reading, a Subordinate direct customer's is at stake there
    Given every Initial edition
    And the reading unsold-deposit is protected
    And the Direct Participating Customers:
      | id | participant |
      | D  | A           |
    And the Lots:
      | fill |
      | 50%  |
    And the bids:
      | bidder | size | price |
      | A      | 100% | $0    |
      | D      | 1%   | -$20m |
    When the auction is run
    Then the Senior Guaranty Fund Contribution of D is $5m

  @clause:3.3:Senior_Guaranty_Fund_Contribution @clause:3.3:Excused_Bidder
  @example:3.3/28(viii)
  Scenario Outline: An Excused direct customer's deposit on the unsold part: <choice>
    Given every Initial edition
    And the reading unsold-deposit is <choice>
    And the Direct Participating Customers:
      | id | participant |
      | D  | A           |
    And the excusals:
      | bidder | ground |
      | D      | a      |
    And the Lots:
      | fill |
      | 50%  |
    And the bids:
      | bidder | size | price |
      | A      | 100% | $0    |
    When the auction is run
    Then the Senior Guaranty Fund Contribution of D is <at stake>

    Examples:
      | choice    | at stake |
      | exposed   | $5m      |
      | protected | $0       |

  @clause:3.3:AP @clause:3.3:BP
  Scenario Outline: AP and BP after a partial fill in version 1.0: <choice>
    Given the edition initial-1.0
    And the reading fill-percentage is <choice>
    And the Lots:
      | fill |
      | 50%  |
    And the bids:
      | bidder | size | price |
      | A      | 100% | -$8m  |
      | B      | 50%  | -$24m |
    When the auction is run
    Then the AP is <AP>
    And the BP of B is <BP>
    And the tier of B is <tier>

    # The thresholds are 5m and 15m below AP: -13m and -23m, or -9m and -19m.
    Examples:
      | choice     | AP   | BP    | tier        |
      | as-offered | -$8m | -$24m | Subordinate |
      | as-filled  | -$4m | -$12m | Split       |
