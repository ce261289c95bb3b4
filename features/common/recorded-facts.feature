Feature: Recorded facts, tested against the Terms

  @clause:3.4
  @example:3.4/3
  Scenario: No add-on counts if the defaulter had one
    Given every edition
    And the auction:
      | defaulter wwr |
      | Yes           |
    And the Participants:
      | id | wwr contribution |
      | A  | $10m             |
      | B  |                  |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | -$2m  |
      | B      | 100% | -$4m  |
    When the auction is run
    Then the Minimum Bid Requirement of A is 50%

  @clause:3.4
  Scenario: Nor is it charged, though it is available
    Given every Initial edition
    And the auction:
      | defaulter wwr | loss |
      | Yes           | $25m |
    And the Participants:
      | id | wwr contribution | available contribution |
      | A  | $10m             | $20m                   |
      | B  |                  |                        |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | -$2m  |
      | B      | 50%  | -$2m  |
    When the auction is run
    Then the uncovered loss is $5m

  @clause:3.4
  @example:3.4/3:first
  Scenario: An add-on counts otherwise
    Given every edition
    And the Participants:
      | id | wwr contribution |
      | A  | $20m             |
      | B  |                  |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | -$2m  |
      | B      | 100% | -$4m  |
    When the auction is run
    Then the Minimum Bid Requirement of A is 75%

  @clause:2.2
  @example:2.2/5
  Scenario: Notified minimums total over 150%
    Given every edition
    And the notified minimum bids:
      | bidder | size |
      | A      | 100% |
      | B      | 100% |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | -$2m  |
      | B      | 100% | -$4m  |
    When the auction is run
    Then there is a finding under 2.2 saying "total 200%"

  @clause:2.4(b)
  @example:2.4/2 @example:2.4/2(b)
  Scenario: A claim on ground (b) does not fit the domiciles
    Given every edition
    And the Participants:
      | id | domicile |
      | A  | US       |
      | B  |          |
    And the Lots:
      | id | sovereigns |
      | 1  | IT         |
    And the excusals:
      | bidder | ground |
      | A      | b      |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | -$2m  |
      | B      | 100% | -$4m  |
    When the auction is run
    Then there is a finding under 2.4 saying "contradicts the domiciles"

  @clause:2.4:Affiliates
  @example:secondary:2.4/4
  Scenario: A transfer is notified only as the auction opens
    Given every edition
    And the auction:
      | opens at         |
      | 2024-03-04 09:00 |
    And the Participants:
      | id | transfers to | transfer notified at |
      | A  | B            | 2024-03-04 09:00     |
      | B  |              |                      |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | -$2m  |
      | B      | 100% | -$4m  |
    When the auction is run
    Then there is a finding under 2.4 saying "not before the opening"
    # Had the auction opened a minute later, the notice would have been in time.
    Given the auction:
      | opens at         |
      | 2024-03-04 09:01 |
    When the auction is run
    Then there is no Breach

  @clause:2.11
  @example:2.11/1:first
  Scenario: Bidders are told the outcome after the specified period
    Given every edition
    And the auction:
      | closes at        | outcome due at   | outcome notified at |
      | 2024-03-04 12:00 | 2024-03-04 13:00 | 2024-03-04 13:01    |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | -$2m  |
      | B      | 100% | -$4m  |
    When the auction is run
    Then there is a finding under 2.11 saying "after the period ended"

  @clause:2.11
  @example:2.11/1
  Scenario: Bidders are told at the end of it
    Given every edition
    And the auction:
      | closes at        | outcome due at   | outcome notified at |
      | 2024-03-04 12:00 | 2024-03-04 13:00 | 2024-03-04 13:00    |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | -$2m  |
      | B      | 100% | -$4m  |
    When the auction is run
    Then there is no finding under 2.11

  @clause:4.4
  @example:4.4/2:first @example:6.5/2 @example:initial:5.8/3 @example:secondary:5.9/3
  Scenario: A bid is invalidated after the winners are told
    Given every edition
    And the auction:
      | closes at        | winners notified at |
      | 2024-03-04 12:00 | 2024-03-04 12:10    |
    And the bids:
      | bidder | size | price | ruling      | ruled at         |
      | A      | 100% | $0    | invalidated | 2024-03-04 12:11 |
      | B      | 100% | -$4m  |             |                  |
    When the auction is run
    Then there is a finding under 4.4 saying "too late"
    And the Auction Clearing Price is -$4m

  @clause:4.4
  @example:4.4/2
  Scenario: A bid may be invalidated a minute before the winners are told, but not as they are told
    Given every edition
    And the auction:
      | closes at        | winners notified at |
      | 2024-03-04 12:00 | 2024-03-04 12:10    |
    And the bids:
      | bidder | size | price | ruling      | ruled at         |
      | A      | 100% | $0    | invalidated | 2024-03-04 12:09 |
      | A      | 100% | -$4m  |             |                  |
    When the auction is run
    Then the validity of bid 1 is void under 4.4
    And there is no Breach
    Given the auction:
      | winners notified at |
      | 2024-03-04 12:09    |
    When the auction is run
    Then there is a finding under 4.4 saying "too late"

  @clause:7.5
  @example:7.5/2:first
  Scenario: An adjournment is not held to the hour
    Given every edition
    And the auction:
      | closes at        | postponed to     | adjourned |
      | 2024-03-04 12:00 | 2024-03-04 15:00 | Yes       |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | -$2m  |
      | B      | 100% | -$4m  |
    When the auction is run
    Then there is a finding under 7.5 saying "adjourned"
    And there is no finding under 3.7

  @clause:1.2
  @example:1.2/2
  Scenario: The Committee is not consulted on the Specifications
    Given every edition
    And the auction:
      | committee consulted | minimum bid total |
      | No                  | 100%              |
    And the Auction Specifications:
      | disapplies |
      | late bids  |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | -$2m  |
      | B      | 100% | -$4m  |
    When the auction is run
    Then there is a finding under 1.2 saying "did not consult"
    And there is no finding under 2.2

  @clause:5.5
  @example:5.5/1:first
  Scenario: The Committee is not consulted on a partial sale
    Given every Initial edition
    And the Lots:
      | id | fill | committee consulted |
      | 1  | 50%  | No                  |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | -$2m  |
      | B      | 100% | -$4m  |
    When the auction is run
    Then there is a finding under 5.5 saying "did not consult"

  @clause:2.9
  Scenario: A ruling that changes nothing is reported
    Given every edition
    And the bids:
      | bidder | size | price | ruling   |
      | A      | 100% | $0    | admitted |
    When the auction is run
    Then there is a finding under 2.9 saying "has no effect"

  @clause:2.4
  @example:2.4/1:first
  Scenario: A minimum may be notified a minute before the opening, but not at the opening
    Given every edition
    And the auction:
      | opens at         |
      | 2024-03-04 09:00 |
    And the Participants:
      | id |
      | A  |
      | B  |
    And the notified minimum bids:
      | bidder | size | notified at      |
      | A      | 50%  | 2024-03-04 08:59 |
    When the auction is run
    Then there is no finding under 2.4
    Given the notified minimum bids:
      | bidder | size | notified at      |
      | B      | 50%  | 2024-03-04 09:00 |
    When the auction is run
    Then there is a finding under 2.4 saying "B was told its minimum"

  @clause:2.4
  @example:2.4/1
  Scenario: A minimum is notified once bidding has started
    Given every edition
    And the auction:
      | opens at         |
      | 2024-03-04 09:00 |
    And the notified minimum bids:
      | bidder | size | notified at      |
      | A      | 100% | 2024-03-04 09:00 |
    And the bids:
      | bidder | size | price |
      | A      | 100% | -$2m  |
    When the auction is run
    Then there is a finding under 2.4 saying "was told its minimum"

  @clause:1.2
  @example:2.5/1:first
  Scenario: The Committee is not consulted on dividing the portfolio into Lots
    Given the editions initial-1.2 and secondary-pre-2019
    And the auction:
      | committee consulted |
      | No                  |
    And the Lots:
      | id |
      | 1  |
      | 2  |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | $0    |
      | A      | 2   | 100% | $0    |
    When the auction is run
    Then there is a finding under 2.5 saying "did not consult"

  @clause:1.2
  @example:1.2/2 @example:2.2/5 @example:2.5/1 @example:3.7/3 @example:5.2/1 @example:7.5/1
  @example:7.5/2 @example:initial:5.4/6 @example:initial:5.5/1 @example:secondary:5.4/3
  Scenario: Not consulting the Committee is a Breach only once ICC takes a decision that calls for it
    Given the editions initial-1.2 and secondary-pre-2019
    And the auction:
      | committee consulted | closes at        |
      | No                  | 2024-03-04 12:00 |
    And the Lots:
      | id | committee consulted |
      | 1  | No                  |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | $0    |
    When the auction is run
    Then there is no Breach
    Given the auction:
      | minimum bid total | postponed to     | adjourned |
      | 120%              | 2024-03-04 12:30 | Yes       |
    And the Lots:
      | id | withdrawn | committee consulted |
      | 2  | Yes       | No                  |
    And the Auction Specifications:
      | Lot | disapplies |
      | 1   | late bids  |
    And the bids:
      | bidder | Lot | size | price | ruling   |
      | B      | 1   | 100% | $0    | excluded |
    When the auction is run
    Then there is a finding under 1.2 saying "did not consult"
    And there is a finding under 2.2 saying "did not consult"
    And there is a finding under 2.5 saying "did not consult"
    And there is a finding under 3.7 saying "did not consult"
    And there is a finding under 5.2 saying "did not consult"
    And there is a finding under 5.4 saying "did not consult"
    And there is a finding under 7.5 saying "did not consult"
