@clause:2.6:Auction_Specifications
Feature: 2.6 Auction Specifications that vary the Terms

  @clause:1.2
  @example:1.2/2:first @example:2.6/2 @example:initial:2.6/5 @example:secondary:2.6/3
  Scenario: A number for one Lot prevails over one for every Lot
    Given every edition
    And the Lots:
      | id |
      | 1  |
      | 2  |
    And the Auction Specifications:
      | Lot | changes           | share |
      | 2   | minimum bid total | 180%  |
      |     | minimum bid total | 120%  |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | $0    |
      | B      | 2   | 100% | $0    |
    When the auction is run
    Then the Minimum Bid Requirement of A on Lot 1 is 60%
    And the Minimum Bid Requirement of A on Lot 2 is 90%

  @example:2.6/2:first @example:initial:2.6/7 @example:secondary:2.6/5
  Scenario: With minimums switched off, a small bid is enough
    Given every edition
    And the Auction Specifications:
      | disapplies   |
      | minimum bids |
    And the bids:
      | bidder | size | price |
      | A      | 1%   | -$2m  |
      | B      | 100% | -$4m  |
    When the auction is run
    Then the Minimum Bid Requirement of A is 0%
    And the tier of A is Senior

  @example:2.6/2 @example:initial:2.6/5 @example:secondary:2.6/3
  Scenario: A rule on validity is switched off for one Lot only
    Given every edition
    And the Lots:
      | id |
      | 1  |
      | 2  |
    And the Auction Specifications:
      | Lot | disapplies   |
      | 1   | over bidding |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 60%  | $0    |
      | A      | 1   | 60%  | -$1m  |
      | A      | 2   | 60%  | $0    |
      | A      | 2   | 60%  | -$1m  |
    When the auction is run
    Then the validity of bid 2 is valid
    And the validity of bid 4 is void under 3.8

  @example:2.6/2 @example:initial:2.6/6:first @example:initial:2.6/7:first
  @example:secondary:2.6/4:first @example:secondary:2.6/5:first
  Scenario: A barred bidder cannot win, and is not punished for that
    Given every edition
    And the Auction Specifications:
      | bars |
      | A    |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | -$2m  |
      | B      | 100% | -$4m  |
    When the auction is run
    Then the validity of bid 1 is void under 2.6
    And the Minimum Bid Requirement of A is 0%
    And the tier of A is Excused

  @example:initial:2.6/4:first @example:secondary:2.6/2
  Scenario: A change to the priority is refused
    Given every edition
    And the Auction Specifications:
      | changes              | number |
      | senior threshold pri | 0.25   |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | -$2m  |
      | B      | 100% | -$4m  |
    Then the facts are refused, saying "2.6"

  @example:initial:2.6/4
  Scenario: So is switching part of it off
    Given every edition
    And the Auction Specifications:
      | disapplies   |
      | over bidding |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | -$2m  |
      | B      | 100% | -$4m  |
    When the auction is run
    Then the Auction Clearing Price is -$4m
    Given the Auction Specifications:
      | disapplies |
      | 3.3        |
    Then the facts are refused, saying "2.6"

  @clause:3.7
  @example:initial:2.6/2 @example:initial:2.6/5:first @example:secondary:2.6/3:first
  Scenario: A longer postponement that the Specifications allow is no breach
    Given every edition
    And the auction:
      | closes at        | postponed to     |
      | 2024-03-04 12:00 | 2024-03-04 15:00 |
    And the Auction Specifications:
      | changes            | number |
      | postponement hours | 3      |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | -$2m  |
      | B      | 100% | -$4m  |
    When the auction is run
    Then there is no finding under 3.7

  @clause:3.9 @clause:3.5:Standard_Bids
  @example:secondary:3.5/1
  Scenario: Before 2019, a conditional bid that the Specifications allow also meets the minimum
    Given the editions initial-1.0 and secondary-pre-2019
    And the Auction Specifications:
      | disapplies       |
      | conditional bids |
    And the bids:
      | bidder | size | price | all or nothing |
      | A      | 100% | -$8m  | Yes            |
      | B      | 50%  | -$4m  | No             |
    When the auction is run
    # A takes the half that B leaves, at -8m. Both are above -13m, so they halve the cost.
    Then the allocation of bid 1 is 50%
    And the charges are:
      | step  | payer | amount |
      | (iii) | A     | $4m    |
      | (iii) | B     | $4m    |

  @example:2.6/8
  Scenario: Initial Specifications that ICC updates a minute before the opening
    Given every Initial edition
    And the auction:
      | opens at         | closes at        |
      | 2024-03-04 09:00 | 2024-03-04 10:00 |
    And the Auction Specifications:
      | disapplies | issued at        |
      | late bids  | 2024-03-04 08:59 |
    And the bids:
      | bidder | size | price | received at      |
      | A      | 100% | -$4m  | 2024-03-04 10:01 |
    When the auction is run
    # It is an update under 2.6, and so no alteration of the procedure.
    Then the validity of bid 1 is valid
    And there is no finding under 5.9

  @clause:5.9
  @example:2.6/8 @example:5.9/1
  Scenario Outline: An Initial procedure that ICC alters <when>
    Given every Initial edition
    And the auction:
      | opens at         | closes at        | winners notified at |
      | 2024-03-04 09:00 | 2024-03-04 10:00 | 2024-03-04 10:10    |
    And the Auction Specifications:
      | disapplies | issued at |
      | late bids  | <issued>  |
    And the bids:
      | bidder | size | price | received at      |
      | A      | 100% | -$4m  | 2024-03-04 10:01 |
    When the auction is run
    Then the validity of bid 1 is valid
    And there is a finding under 5.9 saying "<finding>"
    And there is <Breach> Breach

    # 2.6 allows an update before the opening, and 5.9 an alteration until Contracts are formed.
    Examples:
      | when                    | issued           | finding            | Breach |
      | as bidding opens        | 2024-03-04 09:00 | which ICC may make | no     |
      | as the winners are told | 2024-03-04 10:10 | too late           | a      |

  @example:2.6/6
  Scenario: Secondary Specifications that ICC updates a minute before the opening
    Given every Secondary edition
    And the auction:
      | opens at         | closes at        |
      | 2024-03-04 09:00 | 2024-03-04 10:00 |
    And the Auction Specifications:
      | disapplies | issued at        |
      | late bids  | 2024-03-04 08:59 |
    And the bids:
      | bidder | size | price | received at      |
      | A      | 100% | -$4m  | 2024-03-04 10:01 |
    When the auction is run
    # It is an update under 2.6, and so no alteration of the procedure.
    Then the validity of bid 1 is valid
    And there is no finding under 5.10

  @clause:5.10
  @example:2.6/6 @example:5.10/1
  Scenario Outline: A Secondary procedure that ICC alters <when>
    Given every Secondary edition
    And the auction:
      | opens at         | closes at        | winners notified at |
      | 2024-03-04 09:00 | 2024-03-04 10:00 | 2024-03-04 10:10    |
    And the Auction Specifications:
      | disapplies | issued at |
      | late bids  | <issued>  |
    And the bids:
      | bidder | size | price | received at      |
      | A      | 100% | -$4m  | 2024-03-04 10:01 |
    When the auction is run
    Then the validity of bid 1 is valid
    And there is a finding under 5.10 saying "<finding>"
    And there is <Breach> Breach

    # 2.6 allows an update before the opening, and 5.10 an alteration until Contracts are formed.
    Examples:
      | when                    | issued           | finding            | Breach |
      | as bidding opens        | 2024-03-04 09:00 | which ICC may make | no     |
      | as the winners are told | 2024-03-04 10:10 | too late           | a      |

  @clause:1.2
  @example:1.2/2
  Scenario: They end with their auction
    Given every edition
    And the Auction Specifications:
      | disapplies |
      | late bids  |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | $0    |
    When the auction is run
    Then a Secondary Auction would start from no Auction Specifications

  @example:initial:2.6/6 @example:initial:2.6/7 @example:secondary:2.6/4 @example:secondary:2.6/5
  Scenario: A bidder that is barred from one Lot may still bid for another
    Given the editions initial-1.2 and secondary-pre-2019
    And the Lots:
      | id |
      | 1  |
      | 2  |
    And the Auction Specifications:
      | Lot | bars | disapplies |
      | 1   | A    |            |
      | 2   |      | late bids  |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | $0    |
      | A      | 2   | 100% | $0    |
    When the auction is run
    Then the validity of bid 1 is void under 2.6
    And the validity of bid 2 is valid
