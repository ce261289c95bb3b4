Feature: Readings on tiers
  The rows of each outline differ in one reading alone. The first row is the default.

  @clause:3.3:Excused_Bidder
  @example:3.3/2 @example:initial:3.3/13 @example:secondary:3.3/11
  Scenario Outline: An excused bidder that bids anyway: <choice>
    Given every edition
    And the reading excused-volunteer is <choice>
    And the excusals:
      | bidder | ground |
      | A      | a      |
    And the bids:
      | bidder | size | price |
      | A      | 10%  | -$20m |
      | B      | 100% | $0    |
    When the auction is run
    Then the tier of A is <tier>
    And the tier of B is Senior

    Examples:
      | choice  | tier        |
      | tiered  | Subordinate |
      | excused | Excused     |

  @clause:2.6:juniorization
  @example:2.6/3 @example:3.3/2
  Scenario Outline: A non-bidder where juniorization is off: <choice>
    Given the edition initial-1.2
    And the reading no-juniorization-non-bidder is <choice>
    And a loss of $10m
    And the Participants:
      | id |
      | A  |
      | B  |
    And the Lots:
      | juniorization |
      | No            |
    And the bids:
      | bidder | size | price |
      | B      | 100% | $0    |
    When the auction is run
    Then the charge of A is <A>
    And the charge of B is <B>

    Examples:
      | choice | A    | B   |
      | first  | $10m | $0  |
      | senior | $5m  | $5m |
