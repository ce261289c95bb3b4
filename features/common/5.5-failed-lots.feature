@clause:5.5 @clause:5.5:Failed_Lot
Feature: 5.5 Failed Lots

  Background:
    Given every edition

  @example:initial:3.3/13 @example:initial:5.1/1:first @example:initial:5.5/1
  @example:initial:5.5/1(ii):first @example:secondary:3.3/11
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

  @example:initial:5.5/1(ii)
  Scenario: Where the bids fall short, ICC is assumed to declare it failed, and that is reported
    Given the bids:
      | bidder | size   | price |
      | A      | 99.99% | -$1m  |
    When the auction is run
    Then the status is failed
    And the fill is 0%
    And there is a finding under 5.5 saying "That decision is ICC's"

  @example:5.5/1:first
  Scenario: Of two Lots with the same bid, the one that ICC declares failed is not sold
    Given the edition secondary-pre-2019
    And the Lots:
      | id | failed |
      | 1  | Yes    |
      | 2  | No     |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | -$1m  |
      | A      | 2   | 100% | -$1m  |
    When the auction is run
    Then the status of Lot 1 is failed
    And the status of Lot 2 is cleared
