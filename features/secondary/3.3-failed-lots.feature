@clause:3.3
Feature: Secondary 3.3 A Failed Lot's money is set apart
  The Lot that fails has a quarter of the weighting.

  Background:
    Given every Secondary edition
    And the auction:
      | ICC deposit |
      | $8m         |
    And the Participants:
      | id | required contribution | assessment contribution |
      | A  | $12m                  | $16m                    |
      | B  | $4m                   | $20m                    |
    And the Lots:
      | id | PRI  | failed |
      | 1  | $30m | No     |
      | 2  | $10m | Yes    |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | $0    |
      | B      | 1   | 25%  | -$50m |
      | A      | 2   | 75%  | $0    |

  @clause:3.3:Lot_Resources
  @example:3.3/14
  Scenario: Lot Resources are a Lot's part of all contributions, assessments and ICC's deposit
    When the auction is run
    # 12 + 16 + 4 + 20 + 8 = 60
    Then the Lot Resources of Lot 1 are $45m
    And the Lot Resources of Lot 2 are $15m

  @clause:3.3:Additional_ICC_Collateral_Deposit_Tranche @clause:3.3(iv)
  @example:3.3/1(iv) @example:3.3/3:first @example:3.3/5
  Scenario: No tranche holds any of the Failed Lot's slices
    Given the bids:
      | bidder | Lot | size | price |
      | B      | 2   | 25%  | $0    |
    When the auction is run
    # B is Subordinate on Lot 1, where the lower threshold is -45m.
    Then the Subordinate Guaranty Fund Tranche is $3m
    And the Senior Guaranty Fund Tranche is $9m
    And the Additional ICC Collateral Deposit Tranche is $6m
    And the Subordinate Assessment Contribution Tranche is $15m
    And the Senior Assessment Contribution Tranche is $12m

  @clause:3.3(i) @clause:3.3(v)
  @example:3.3/1(i) @example:3.3/1(v) @example:3.3/3
  Scenario: Even a non-bidder loses only its slices of the Lots that did not fail
    Given a loss of $50m
    When the auction is run
    Then the tier of B on Lot 1 is Non-Bidding
    And the charges are:
      | step  | payer | amount |
      | (i)   | B     | $3m    |
      | (iii) | A     | $9m    |
      | (iv)  | ICC   | $6m    |
      | (v)   | B     | $15m   |
      | (vii) | A     | $12m   |
    And the uncovered loss is $5m
