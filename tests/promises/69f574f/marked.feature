Feature: Two auctions put to another system

  Background:
    Given the edition initial-1.2

  @clause:5.3
  Scenario: The system gets this price right
    Given the bids:
      | size | price    |
      | 100% | -$12,345 |
    When the auction is run
    Then the Lot clears at -$12,345

  @clause:5.3
  Scenario: It gets this one wrong
    Given the bids:
      | size | price    |
      | 100% | -$67,890 |
    When the auction is run
    Then the Lot clears at -$67,890
    And Bidder 1 pays $67,890
