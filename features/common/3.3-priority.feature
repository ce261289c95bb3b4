@clause:3.3
Feature: 3.3 The priority, step by step
  A and B are Senior, C and D Subordinate, and M and N do not bid. The steps hold, in order,
  4m, 12m, 20m, 5m, 8m, 24m and 40m. In each scenario the loss takes half of one step.

  Background:
    Given every edition
    And the auction:
      | ICC deposit |
      | $5m         |
    And the Participants:
      | id | required contribution | assessment contribution |
      | A  | $15m                  | $10m                    |
      | B  | $5m                   | $30m                    |
      | C  | $8m                   | $6m                     |
      | D  | $4m                   | $18m                    |
      | M  | $3m                   | $2m                     |
      | N  | $1m                   | $6m                     |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | $0    |
      | B      | 50%  | $0    |
      | C      | 50%  | -$20m |
      | D      | 50%  | -$20m |

  @clause:3.3(i)
  @example:3.3/1(i):first
  Scenario: First, the non-bidders' contributions
    Given a loss of $2m
    When the auction is run
    Then the charges are:
      | step | payer | amount |
      | (i)  | M     | $1.5m  |
      | (i)  | N     | $0.5m  |

  @clause:3.3(i) @clause:3.3(ii)
  @example:3.3/1
  Scenario: A loss that exactly uses up one step does not touch the next
    Given a loss of $4m
    When the auction is run
    Then the charges are:
      | step | payer | amount |
      | (i)  | M     | $3m    |
      | (i)  | N     | $1m    |

  @clause:3.3(ii)
  @example:3.3/1(ii) @example:3.3/1:first
  Scenario: Second, the Subordinate Guaranty Fund Tranche
    Given a loss of $10m
    When the auction is run
    Then the charges are:
      | step | payer | amount |
      | (i)  | M     | $3m    |
      | (i)  | N     | $1m    |
      | (ii) | C     | $4m    |
      | (ii) | D     | $2m    |

  @clause:3.3(iii)
  @example:3.3/1(iii)
  Scenario: Third, the Senior Guaranty Fund Tranche
    # 4 + 12 + 10
    Given a loss of $26m
    When the auction is run
    Then the charge of A is $7.5m
    And the charge of B is $2.5m
    And the charge of C is $8m
    And the charge of ICC is $0

  @clause:3.3(iv)
  @example:initial:3.3/1(iv) @example:secondary:3.3/1(iv):first
  Scenario: Fourth, ICC's own deposit
    # 4 + 12 + 20 + 2.5
    Given a loss of $38.5m
    When the auction is run
    Then the charge of ICC is $2.5m
    And the charge of A is $15m
    And the charge of M is $3m
    # A million more than the first four steps hold.
    Given a loss of $42m
    When the auction is run
    Then the charge of ICC is $5m

  @clause:3.3(v)
  @example:initial:3.3/1(v) @example:secondary:3.3/1(v):first
  Scenario: Fifth, the non-bidders' assessments
    # 41 + 4. M pays 3 + 1, and N pays 1 + 3.
    Given a loss of $45m
    When the auction is run
    Then the charge of M is $4m
    And the charge of N is $4m
    And the charge of C is $8m

  @clause:3.3(vi)
  @example:3.3/1(vi)
  Scenario: Sixth, the Subordinate Assessment Contribution Tranche
    # 49 + 12. C pays 8 + 3, and D pays 4 + 9.
    Given a loss of $61m
    When the auction is run
    Then the charge of C is $11m
    And the charge of D is $13m
    And the charge of A is $15m

  @clause:3.3(vii)
  @example:3.3/1 @example:3.3/1(vii)
  Scenario: Seventh, the Senior Assessment Contribution Tranche
    # 73 + 20
    Given a loss of $93m
    When the auction is run
    Then the charges are:
      | step  | payer | amount |
      | (i)   | M     | $3m    |
      | (i)   | N     | $1m    |
      | (ii)  | C     | $8m    |
      | (ii)  | D     | $4m    |
      | (iii) | A     | $15m   |
      | (iii) | B     | $5m    |
      | (iv)  | ICC   | $5m    |
      | (v)   | M     | $2m    |
      | (v)   | N     | $6m    |
      | (vi)  | C     | $6m    |
      | (vi)  | D     | $18m   |
      | (vii) | A     | $5m    |
      | (vii) | B     | $15m   |
    And the uncovered loss is $0

  @clause:3.4
  @example:3.3/1
  Scenario: What the seven steps cannot pay is left to the Rules
    # They hold 113m in all.
    Given a loss of $113,000,000.01
    When the auction is run
    Then the uncovered loss is $0.01
    And the charge of B is $35m
    And there is a finding under 3.4 saying "uncovered"
