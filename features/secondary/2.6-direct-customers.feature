@clause:2.6:Direct_Participating_Customer
Feature: Secondary 2.6 Direct Participating Customers

  Background:
    Given every Secondary edition
    And a loss of $15m
    And the Direct Participating Customers:
      | id | participant |
      | D  | A           |
    And the bids:
      | bidder | size | price |
      | A      | 100% | $0    |

  Scenario: A direct customer need not bid
    When the auction is run
    Then the Minimum Bid Requirement of D is 0%
    And the tier of D is Excused

  Scenario: It has made no deposit, so it is not charged however poorly it bids
    Given the bids:
      | bidder | size | price |
      | D      | 10%  | -$90m |
    When the auction is run
    Then the charge of D is $0
    And the returned deposit of D is none
    And the uncovered loss is $5m
