Feature: Our own checks on the Initial procedure

  Background:
    Given the edition initial-1.2
    And the Participants:
      | id     | required contribution |
      | Alder  | $30,000,000           |
      | Basalt | $10,000,000           |
    And the Lots:
      | id    | PRI         |
      | Index | $10,000,000 |

  @clause:3.3:Split_Bidder @clause:5.3
  Scenario: A bid one PRI below the price puts half of our contribution first in line
    Given the bids:
      | bidder | size | price         |
      | Alder  | 100% | ($12,000,000) |
      | Basalt | 25%  | ($22,000,000) |
    When the auction is run
    Then the Auction Clearing Price is -$12,000,000
    And the tier of Basalt is Split
    # Basalt's subordinate 5m goes first. The other 7m falls on Alder's 30m and Basalt's 5m.
    And the charges are:
      | step  | payer  | amount     |
      | (ii)  | Basalt | $5,000,000 |
      | (iii) | Alder  | $6,000,000 |
      | (iii) | Basalt | $1,000,000 |
