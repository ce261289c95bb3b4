Feature: What a reading leaves alone

  @clause:5.1
  @example:5.1/2
  Scenario Outline: Spread by cost, prior resources go to no Lot that costs nothing: <case>
    Given every Secondary edition
    And the reading prior-resources-spread is cost
    And the auction:
      | prior resources |
      | $10m            |
    And the Lots:
      | id |
      | 1  |
      | 2  |
    And the bids:
      | bidder | Lot | size | price   |
      | A      | 1   | 100% | <price> |
      | A      | 2   | 100% | $1m     |
    When the auction is run
    Then the prior resources of Lot 1 is <prior>
    And the prior resources of Lot 2 is $0

    Examples:
      | case               | price | prior |
      | ICC pays for one   | -$4m  | $10m  |
      | it pays for none   | $0    | $0    |

  @clause:5.5:All_or_Nothing_Bid
  @example:5.5/3
  Scenario: On any reading, an All or Nothing Bid counts where the whole Lot is sold
    Given the editions initial-1.1 and initial-1.2
    And the reading partial-fill-aon is all-purposes
    And the bids:
      | bidder | size | price | all or nothing |
      | A      | 100% | -$2m  | Yes            |
      | B      | 100% | $0    | No             |
    When the auction is run
    Then the BP of A is -$2m

  @clause:3.3:Senior_Guaranty_Fund_Contribution
  @example:3.3/17(iv) @example:3.3/20(iv) @example:3.3/20(viii) @example:3.3/25(iv)
  @example:3.3/28(iv) @example:3.3/28(viii)
  Scenario: Protecting a deposit on the unsold part does not protect a Participant's contribution
    Given every Initial edition
    And the reading unsold-deposit is protected
    And the Lots:
      | fill |
      | 50%  |
    And the bids:
      | bidder | size | price |
      | A      | 100% | $0    |
    When the auction is run
    Then the Senior Guaranty Fund Contribution of A is $10m
