@clause:2.4:Affiliates
Feature: A transferor that is itself excused

  @example:secondary:2.4/5
  Scenario: It ranks with its Affiliate
    Given every edition
    And the reading excused-transferor is inherited
    And the Participants:
      | id | domicile | transfers to |
      | A  |          |              |
      | B  | IT       | A            |
      | C  |          |              |
      | D  |          | A            |
    And the Lots:
      | id | sovereigns |
      | 1  | IT         |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | -$30m |
      | C      | 100% | -$4m  |
    When the auction is run
    Then the tier of B is Subordinate
    And the tier of D is Subordinate

  @example:initial:2.4/6 @example:secondary:2.4/5
  Scenario: Or it is an Excused Bidder, unlike a transferor that is not excused
    Given every edition
    And the reading excused-transferor is excused
    And the Participants:
      | id | domicile | transfers to |
      | A  |          |              |
      | B  | IT       | A            |
      | C  |          |              |
      | D  |          | A            |
    And the Lots:
      | id | sovereigns |
      | 1  | IT         |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | -$30m |
      | C      | 100% | -$4m  |
    When the auction is run
    Then the tier of B is Excused
    And the tier of D is Subordinate
