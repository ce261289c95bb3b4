Feature: SR-ICC-2019-011, All or Nothing Bids and electronic bidding
  Each scenario runs one auction before the amendment and after it. Unless a table says otherwise,
  every contribution and every PRI is $10m.

  @clause:3.5:All_or_Nothing_Bid @clause:5.3:All_or_Nothing_Bid @clause:5.4:All_or_Nothing_Bid
  Scenario: Example 4 clears at -$15m without its All or Nothing Bid, and at -$3m with it
    Given the bids:
      | id | all or nothing | size | price    |
      | 1  | No             | 20%  | $100,000 |
      | 2  | No             | 30%  | $0       |
      | 3  | Yes            | 100% | -$3m     |
      | 4  | No             | 25%  | -$10m    |
      | 6  | No             | 40%  | -$15m    |
      | 7  | No             | 50%  | -$15.5m  |
      | 8  | No             | 40%  | -$16m    |
      | 9  | No             | 20%  | -$16.5m  |
      | 10 | No             | 20%  | -$215m   |
    When the auction is run under initial-1.0
    # Bids 1, 2 and 4 come to 75%, so bid 6 takes the last 25%.
    Then the validity of bid 3 is void under 3.9
    And the Auction Clearing Price is -$15,000,000
    And the allocation of bid 6 is 25%
    When the auction is run under initial-1.1
    Then the Auction Clearing Price is -$3,000,000
    And the allocation of bid 3 is 100%
    And the allocation of bid 1 is 0%

  @clause:5.4:All_or_Nothing_Bid
  Scenario: Tied All or Nothing Bids share the Lot, in the Secondary procedure too
    Given the bids:
      | bidder | all or nothing | size | price |
      | A      | Yes            | 100% | -$2m  |
      | B      | Yes            | 100% | -$2m  |
      | C      | No             | 100% | -$6m  |
    When the auction is run under secondary-pre-2019
    Then the Auction Clearing Price is -$6m
    And the allocation of bid 3 is 100%
    When the auction is run under secondary-2019
    Then the Auction Clearing Price is -$2m
    And the allocation of bid 1 is 50%
    And the allocation of bid 2 is 50%

  @clause:5.5:All_or_Nothing_Bid
  Scenario: A partial fill passes over an All or Nothing Bid, though it is now valid
    Given the Lots:
      | id | fill |
      | 1  | 50%  |
    And the bids:
      | bidder | all or nothing | size | price |
      | A      | Yes            | 100% | -$1m  |
      | B      | No             | 100% | -$5m  |
    When the auction is run under initial-1.0
    Then the validity of bid 1 is void under 3.9
    And the Auction Clearing Price is -$5m
    When the auction is run under initial-1.1
    Then the validity of bid 1 is valid
    And the allocation of bid 1 is 0%
    And the Auction Clearing Price is -$5m

  @clause:3.3:BP
  Scenario: An All or Nothing Bid meets the minimum and gives the BP
    Given the bids:
      | bidder | all or nothing | size | price |
      | A      | No             | 100% | -$2m  |
      | B      | Yes            | 100% | -$4m  |
    When the auction is run under initial-1.0
    Then the tier of B is Non-Bidding
    And the charges are:
      | step | payer | amount |
      | (i)  | B     | $2m    |
    When the auction is run under initial-1.1
    # The Senior Threshold Price is -$2m less $5m, so both are Senior.
    Then the BP of B is -$4m
    And the charges are:
      | step  | payer | amount |
      | (iii) | A     | $1m    |
      | (iii) | B     | $1m    |

  @clause:2.4:Affiliates
  Scenario: A transferor takes its Affiliate's tier, however the older text is read
    Given the reading affiliate-tier is excused
    And the Participants:
      | id | transfers to |
      | A  |              |
      | B  | A            |
      | C  |              |
    And the bids:
      | bidder | size | price |
      | A      | 100% | -$30m |
      | C      | 100% | -$10m |
    # A is below the Subordinate Threshold Price, which is -$10m less $15m.
    When the auction is run under initial-1.0
    Then the tier of B is Excused
    And the charge of A is $10m
    When the auction is run under initial-1.1
    Then the tier of B is Subordinate
    And the charge of A is $5m
    And the charge of B is $5m

  @clause:5.3
  Scenario: The price is stated for the whole Lot, not for 1% of it
    Given the bids:
      | size | price |
      | 100% | -$12m |
    When the auction is run under initial-1.0
    Then the quoted price is -$120,000/1%
    When the auction is run under initial-1.1
    Then the quoted price is -$12,000,000/100%

  @clause:2.10
  Scenario: With no paper form, no bid is void for a spoiled one
    Given the bids:
      | bidder | size | price | spoiled |
      | A      | 100% | -$1m  | Yes     |
      | B      | 100% | -$2m  | No      |
    When the auction is run under initial-1.0
    Then the validity of bid 1 is void under 2.10
    And the Auction Clearing Price is -$2m
    When the auction is run under initial-1.1
    Then the Auction Clearing Price is -$1m

  @clause:3.3:AP @clause:3.3:BP
  Scenario: Inferred: dropping the fill percentage from AP and BP moves no figure
    Given the Lots:
      | id | fill |
      | 1  | 50%  |
    And the bids:
      | bidder | size | price |
      | A      | 50%  | -$4m  |
      | B      | 50%  | -$8m  |
    # The whole Lot would have cleared at -$8m. Neither figure is halved for the fill.
    When the auction is run under initial-1.0
    Then the AP is -$8m
    And the BP of A is -$4m
    When the auction is run under initial-1.1
    Then the AP is -$8m
    And the BP of A is -$4m

  @clause:3.5:Standard_Bids
  Scenario: Inferred: Customers' bids are no longer promised to be unlimited, and none is lost here
    Given the bids:
      | bidder | customer | size | price |
      | A      | First    | 40%  | -$1m  |
      | A      | Second   | 30%  | -$2m  |
      | A      | Third    | 30%  | -$3m  |
    When the auction is run under initial-1.0
    Then the allocation of bid 3 is 30%
    When the auction is run under initial-1.1
    Then the allocation of bid 3 is 30%

  @clause:3.5:Standard_Bids
  Scenario: Inferred: a bid of exactly the minimum size counts, however the older text is read
    Given the reading exact-minimum-size is does-not-count
    And the Lots:
      | id | minimum bid size |
      | 1  | 50%              |
    And the bids:
      | bidder | size | price |
      | A      | 100% | -$2m  |
      | B      | 50%  | -$3m  |
    When the auction is run under initial-1.0
    Then the tier of B is Non-Bidding
    And the charge of B is $2m
    When the auction is run under initial-1.1
    Then the tier of B is Senior
    And the charge of B is $1m
