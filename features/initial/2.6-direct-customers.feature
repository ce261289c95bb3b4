Feature: 2.6 and 3.3 Direct Participating Customers and their deposits

  Background:
    Given every Initial edition
    And the Direct Participating Customers:
      | id | participant |
      | D  | A           |

  @clause:2.6:Direct_Participating_Customer
  @example:2.6/9 @example:2.6/12
  Scenario Outline: A direct customer must bid for 1%, and is <tier> with a bid for <size>
    Given the bids:
      | bidder | size   | price |
      | A      | 100%   | $0    |
      | D      | <size> | $0    |
    When the auction is run
    Then the Minimum Bid Requirement of D is 1%
    And the Minimum Bid Requirement of A is 100%
    And the tier of D is <tier>

    Examples:
      | size  | tier        |
      | 1%    | Senior      |
      | 0.99% | Non-Bidding |

  @clause:2.6:Direct_Participating_Customer
  @example:2.6/10 @example:2.6/11:first @example:3.3/12
  Scenario: Its bids do not count toward its Participant's minimum
    Given the bids:
      | bidder | size | price |
      | A      | 60%  | $0    |
      | D      | 40%  | $0    |
    When the auction is run
    Then the tier of A is Non-Bidding

  @clause:2.6:Direct_Auction_Participant_Deposit @clause:3.3:Lot_Customer_Deposit
  @example:2.6/9(ii) @example:3.3/15
  Scenario: One deposit of $10m covers all the Lots, by weighting
    Given the Lots:
      | id | PRI  |
      | 1  | $30m |
      | 2  | $10m |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | $0    |
      | A      | 2   | 100% | $0    |
      | D      | 1   | 1%   | $0    |
      | D      | 2   | 1%   | $0    |
    When the auction is run
    Then the Lot Customer Deposit of D on Lot 1 is $7.5m
    And the Lot Customer Deposit of D on Lot 2 is $2.5m
    And the returned deposit of D is $10m

  @clause:3.3:Senior_Guaranty_Fund_Contribution @clause:3.3:Subordinate_Guaranty_Fund_Contribution
  @clause:3.3:unused_deposits
  @example:3.1/4 @example:3.3/3:first @example:3.3/4 @example:3.3/17 @example:3.3/20
  @example:3.3/20(v) @example:3.3/20(vi) @example:3.3/20(vii) @example:3.3/25 @example:3.3/28
  @example:3.3/28(v) @example:3.3/28(vi) @example:3.3/28(vii)
  Scenario Outline: The deposit of a <tier> direct customer with a BP of <BP>
    Given a loss of $8m
    And the bids:
      | bidder | size | price |
      | A      | 100% | $0    |
      | D      | 1%   | <BP>  |
    When the auction is run
    Then the tier of D is <tier>
    And the Senior Guaranty Fund Contribution of D is <senior>
    And the Subordinate Guaranty Fund Contribution of D is <subordinate>
    And the charge of D is <charge>
    And the returned deposit of D is <returned>

    # The thresholds are -5m and -15m, and A has 10m in the senior tranche.
    Examples: Above the thresholds
      | BP             | tier   | senior | subordinate | charge | returned |
      | -$4,999,999.99 | Senior | $0     | $0          | $0     | $10m     |

    # At -9m, D pays its subordinate 4m and then 6/16 of the other 4m.
    @example:3.3/20(vi):first @example:3.3/28(vi):first @example:3.3/4:first @example:3.1/4:first
    Examples: Between the thresholds
      | BP   | tier  | senior | subordinate | charge | returned |
      | -$9m | Split | $6m    | $4m         | $5.5m  | $4.5m    |
      | -$5m | Split | $10m   | $0          | $4m    | $6m      |

    @example:3.3/20(vii):first @example:3.3/28(v):first
    Examples: Below the thresholds
      | BP    | tier        | senior | subordinate | charge | returned |
      | -$16m | Subordinate | $0     | $10m        | $8m    | $2m      |

  @clause:3.3:Excused_Bidder @clause:3.3:Senior_Guaranty_Fund_Contribution
  @example:3.3/20(v):first
  Scenario: An Excused direct customer has nothing at stake
    Given a loss of $15m
    And the excusals:
      | bidder | ground |
      | D      | a      |
    And the bids:
      | bidder | size | price |
      | A      | 100% | $0    |
    When the auction is run
    Then the tier of D is Excused
    And the returned deposit of D is $10m
    And the uncovered loss is $5m

  @clause:3.3(i)
  @example:3.1/4 @example:3.3/1(i)
  Scenario: A non-bidder's deposit shares the first step with non-bidders' contributions
    Given a loss of $8m
    And the Participants:
      | id | required contribution |
      | A  | $10m                  |
      | B  | $30m                  |
    And the bids:
      | bidder | size | price |
      | A      | 100% | $0    |
    When the auction is run
    Then the charges are:
      | step | payer | amount |
      | (i)  | B     | $6m    |
      | (i)  | D     | $2m    |
