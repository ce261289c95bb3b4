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

  @example:2.6/7 @example:2.6/10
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

  @clause:2.6:Auction_Specifications
  Scenario: Specifications that change its minimum or its deposit are said to have no effect
    Given the edition secondary-pre-2019
    And the Auction Specifications:
      | changes                     | share | number  |
      | direct customer minimum bid | 2%    |         |
      | direct customer deposit     |       | 5000000 |
    When the auction is run
    # These Terms have neither figure to change.
    Then the Minimum Bid Requirement of D is 0%
    And the returned deposit of D is none
    And there is a finding under 2.6 saying "has no effect, as these Terms have no such figure: A direct customer's minimum bid"
    And there is a finding under 2.6 saying "has no effect, as these Terms have no such figure: A direct customer's deposit"

  @clause:2.2
  @example:2.2/1 @example:3.3/1(i)
  Scenario: The duty to take part binds a Participant with no minimum, and not a direct customer
    Given the reading zero-minimum is non-bidding
    And the Participants:
      | id | required contribution |
      | A  | $10m                  |
      | B  | $0                    |
    When the auction is run
    # Secondary 2.2 lays the duty on Participants alone.
    Then the tier of B is Non-Bidding
    And the tier of D is Excused
