@clause:5.5 @clause:5.5:Failed_Lot
Feature: 5.5 Failed Lots

  Background:
    Given every edition

  Scenario: ICC may declare a Lot failed though the bids reach it
    Given the Lots:
      | failed |
      | Yes    |
    And the bids:
      | bidder | size | price |
      | A      | 100% | -$1m  |
    When the auction is run
    Then the status is failed
    And the Auction Clearing Price is none
    And the allocation of bid 1 is 0%
    And the tier of A is none

  Scenario: Where the bids fall short, ICC is assumed to declare it failed, and that is reported
    Given the bids:
      | bidder | size   | price |
      | A      | 99.99% | -$1m  |
    When the auction is run
    Then the status is failed
    And the fill is 0%
    And there is a finding under 5.5 saying "That decision is ICC's"
