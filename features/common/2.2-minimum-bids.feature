@clause:2.2 @clause:2.2:Minimum_Bid_Requirement
Feature: 2.2 The Minimum Bid Requirement

  Background:
    Given every edition
    And the Participants:
      | id | required contribution |
      | A  | $70m                  |
      | B  | $20m                  |
      | C  | $10m                  |

  @example:2.2/2 @example:2.2/4:first
  Scenario Outline: A total of <total> is shared by Required Contribution
    Given the auction:
      | minimum bid total |
      | <total>           |
    When the auction is run
    # 70, 20 and 10 hundredths of the total.
    Then the results are:
      | bidder | Minimum Bid Requirement |
      | A      | <A>                     |
      | B      | <B>                     |
      | C      | <C>                     |

    Examples:
      | total | A   | B   | C   |
      | 100%  | 70% | 20% | 10% |
      | 120%  | 84% | 24% | 12% |

  @example:2.2/3
  Scenario: A minimum over the whole Lot is capped, and the excess goes to nobody
    Given the auction:
      | minimum bid total |
      | 150%              |
    When the auction is run
    # 70% of 150% is 105%.
    Then the results are:
      | bidder | Minimum Bid Requirement |
      | A      | 100%                    |
      | B      | 30%                     |
      | C      | 15%                     |
    And there is a finding under 2.2 saying "105%"

  @example:2.2/5:first
  Scenario Outline: The total may be <limit> but not <beyond>
    Given the auction:
      | minimum bid total |
      | <limit>           |
    When the auction is run
    Then the Minimum Bid Requirement of C is <C>
    Given the auction:
      | minimum bid total |
      | <beyond>          |
    Then the facts are refused, saying "outside what paragraph 2.2 allows"

    Examples:
      | limit | beyond  | C   |
      | 100%  | 99.99%  | 10% |
      | 150%  | 150.01% | 15% |
