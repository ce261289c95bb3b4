Feature: 3.3 A Failed Lot's money stays in the priority
  There are two equal Lots, and the second fails.

  Background:
    Given every Initial edition
    And the Participants:
      | id | assessment contribution |
      | A  | $20m                    |
      | B  | $20m                    |
    And the Lots:
      | id | failed |
      | 1  | No     |
      | 2  | Yes    |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | $0    |
      | B      | 1   | 50%  | -$20m |
      | A      | 2   | 50%  | $0    |

  @clause:3.3:Senior_Guaranty_Fund_Contribution @clause:3.3:Senior_Assessment_Contribution
  @clause:3.3:Subordinate_Guaranty_Fund_Contribution @clause:3.3:Subordinate_Assessment_Contribution
  @example:3.3/17(iv):first @example:3.3/20(iv):first @example:3.3/25(iv):first
  @example:3.3/28(iv):first @example:3.4/4
  Scenario: Each Participant's slice of it is senior, however it bid
    Given a loss of $8m
    And the bids:
      | bidder | Lot | size | price |
      | B      | 2   | 50%  | -$90m |
    When the auction is run
    Then the Senior Guaranty Fund Contribution of B on Lot 2 is $5m
    And the Subordinate Guaranty Fund Contribution of B on Lot 2 is $0
    And the Senior Assessment Contribution of B on Lot 2 is $10m
    And the Subordinate Assessment Contribution of B on Lot 2 is $0
    # B's 5m on Lot 1 goes first. The other 3m falls on A's 10m and B's 5m.
    And the charge of A is $2m
    And the charge of B is $6m

  @clause:3.3:Senior_Guaranty_Fund_Contribution
  @example:3.1/4 @example:3.3/3 @example:3.3/20(viii):first @example:3.3/28(viii):first
  Scenario: So is a direct customer's
    Given the Direct Participating Customers:
      | id | participant |
      | D  | A           |
    And the bids:
      | bidder | Lot | size | price |
      | D      | 1   | 1%   | $0    |
      | D      | 2   | 1%   | $0    |
    When the auction is run
    Then the Senior Guaranty Fund Contribution of D on Lot 1 is $0
    And the Senior Guaranty Fund Contribution of D on Lot 2 is $5m
    And the Subordinate Guaranty Fund Contribution of D on Lot 2 is $0

  @clause:3.3(i) @clause:3.3(iv) @clause:3.3(v)
  @example:3.3/2
  Scenario: A non-bidder's whole contribution and assessment are reached, and ICC's whole deposit
    Given the auction:
      | loss | ICC deposit |
      | $47m | $6m         |
    When the auction is run
    Then the charges are:
      | step  | payer | amount |
      | (i)   | B     | $10m   |
      | (iii) | A     | $10m   |
      | (iv)  | ICC   | $6m    |
      | (v)   | B     | $20m   |
      | (vii) | A     | $1m    |
