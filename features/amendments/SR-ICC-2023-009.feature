Feature: SR-ICC-2023-009, two new powers for ICC
  Each scenario runs one auction before the amendment and after it. Every contribution and every
  PRI is $10m.

  @clause:2.4(c)
  Scenario: A member that ICC excuses is no longer a non-bidder
    Given the Participants:
      | id |
      | A  |
      | B  |
    And the excusals:
      | bidder | lot | ground |
      | B      | 1   | c      |
    And the bids:
      | bidder | size | price |
      | A      | 100% | -$6m  |
    When the auction is run under initial-1.1
    Then the tier of B is Non-Bidding
    And the charges are:
      | step | payer | amount |
      | (i)  | B     | $6m    |
    When the auction is run under initial-1.2
    Then the tier of B is Excused
    And the charges are:
      | step  | payer | amount |
      | (iii) | A     | $3m    |
      | (iii) | B     | $3m    |

  Rule: ICC switches juniorization off for a Lot

    Background:
      Given the Lots:
        | id | juniorization |
        | 1  | No            |
      And the bids:
        | bidder | size | price |
        | A      | 100% | -$8m  |
        | B      | 100% | -$30m |

    @clause:2.6:juniorization
    Scenario: A poor bid no longer pays first
      # B is below the Subordinate Threshold Price, which is -$8m less $15m.
      When the auction is run under initial-1.1
      Then the tier of B is Subordinate
      And the charge of B is $8m
      When the auction is run under initial-1.2
      Then the tier of B is Senior
      And the charge of A is $4m
      And the charge of B is $4m

    @clause:3.3:Subordinate_Bidder
    Scenario: The Secondary procedure is not amended, so there it still does
      When the auction is run under secondary-2019
      Then the tier of B is Subordinate
      And the charge of B is $8m
      And there is a finding under 2.6 saying "no such power"
