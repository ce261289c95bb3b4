Feature: Every form of step

  @clause:5.3 @clause:5.3:Auction_Clearing_Price
  Scenario: The newer printed headings
    Given the edition initial-1.2
    And the bids:
      | Bid Size (% of Auction Portfolio) | Price Rank | Size x Price | Bid Price (Payment per 100%) | Is All or Nothing Bid | Allocation % of Portfolio |
      | 60%                               | 1          | -$6m         | -$10m                        | No                    | 60%                       |
      | 60%                               | 2          | -$12m        | ($20,000,000)                | No                    | 40%                       |
    When the auction is run
    Then every row holds as printed
    And the Auction Clearing Price is -$20m
    And the Winning Bidders are:
      | Winning Bidder | share |
      | Bidder 1       | 60%   |
      | Bidder 2       | 40%   |

  Scenario: The older printed headings
    Given the editions initial-1.0, initial-1.1 and initial@2024-01-01
    And a loss of $0
    And the bids:
      | Ranking | % of Portfolio | Cash Bid | Cash/1%   | Allocation |
      | 1       | 100%           | -$10m    | -$100,000 | 100%       |
    When the auction is run
    Then every row holds as printed
    And nobody is charged

  Scenario: A misprinted row
    Given every edition
    And the bids:
      | Bid Size | Bid Price | Size x Price |
      | 100%     | -$1m      | -$2m         |
    When the auction is run
    Then every row holds as printed, but for Size x Price in row 1
    And there is no finding under 3.8
    And the charges are:
      | payer    | amount |
      | Bidder 1 | $1m    |

  @clause:2.2
  Scenario: A refusal
    Given every Secondary edition
    And the auction:
      | minimum bid total |
      | 151%              |
    And the bids:
      | size | price |
      | 100% | $1    |
    Then the facts are refused, saying "150%"

  Scenario: Every figure
    Given the draft draft.toml
    And the reading over-bid is trim
    And the auction:
      | minimum bid total | prior resources | icc deposit | loss           | announced at              | specifications at         | opens at                  | closes at                 | postponed to              | winners notified at       | business day starts | business day ends | holidays   | final day |
      | 120%              | $6,000,000      | $4,000,000  | $61,000,000.01 | 2024-03-04T07:00:00-05:00 | 2024-03-04T08:00:00-05:00 | 2024-03-04T10:00:00-05:00 | 2024-03-04T11:00:00-05:00 | 2024-03-04T11:30:00-05:00 | 2024-03-04T11:40:00-05:00 | 06:00:00            | 18:00:00          | 2024-03-01 | Yes       |
    And the Participants:
      | id | required contribution | assessment contribution | wwr contribution | available contribution | available assessment | domicile | parent domicile | transfers to |
      | A  | $20,000,000           | $10,000,000             | $4,000,000       |                        |                      |          |                 |              |
      | B  | $20,000,000           | $20,000,000             |                  | $15,000,000            | $12,000,000          |          |                 |              |
      | C  | $10,000,000           | $10,000,000             |                  |                        |                      | US       | IT              |              |
      | D  | $4,000,000            |                         |                  |                        |                      |          |                 | A            |
      | E  | $2,000,000            | $2,000,000              |                  |                        |                      |          |                 |              |
    And the Direct Participating Customers:
      | id | participant | domicile | parent domicile |
      | X  | B           | GB       | US              |
    And the Lots:
      | id | pri         | minimum bid size | currency | fx rate | sovereigns | fill | failed | juniorization | rescue | from failed lots | withdrawn |
      | 1  | $10,000,000 | 5%               |          |         |            |      |        |               |        |                  |           |
      | 2  | $5,000,000  |                  | EUR      | 1.25    | IT         | 50%  |        |               |        |                  |           |
      | 3  | $3,000,000  |                  |          |         |            |      | Yes    |               |        |                  |           |
      | 4  | $2,000,000  |                  |          |         |            |      |        | No            | Yes    | max              |           |
      | 5  | $1,000,000  |                  |          |         |            |      |        |               |        |                  | Yes       |
    And the excusals:
      | bidder | lot | ground | notified at               |
      | B      | 3   | a      | 2024-03-04T09:00:00-05:00 |
      | C      | 3   | c      |                           |
    And the notified minimum bids:
      | bidder | lot | size |
      | X      | 3   | 0%   |
    And the bids:
      | id  | bidder | lot | size | price          | customer | submission | received at               | ruling   | all or nothing | conditional | contract | spoiled |
      | b1  | A      | 1   | 70%  | -$50,000,000   | Client   |            |                           |          |                |             |          |         |
      | b2  | A      | 1   | 30%  | -$51,000,000   |          |            |                           |          |                |             |          |         |
      | b3  | B      | 1   | 45%  | -$60,000,000   |          | 2          | 2024-03-04T11:10:00-05:00 |          |                |             |          |         |
      | b4  | C      | 1   | 25%  | -$70,000,000   |          |            |                           |          |                |             |          |         |
      | b5  | X      | 1   | 2%   | -$62,000,000   |          |            |                           | admitted |                |             |          |         |
      | b6  | A      | 2   | 60%  | -31,000,000.00 |          |            |                           |          |                |             |          |         |
      | b7  | A      | 2   | 100% | -30,500,000.00 |          |            |                           |          | Yes            |             |          |         |
      | b8  | B      | 2   | 45%  | -34,000,000.00 |          | 2          |                           |          |                |             |          |         |
      | b9  | X      | 2   | 10%  | -30,000,000.00 |          |            |                           |          |                |             |          |         |
      | b10 | A      | 3   | 60%  | -$9,000,000    |          |            |                           |          |                |             |          |         |
      | b11 | A      | 4   | 100% | -$24,000,000   |          |            |                           |          | Yes            |             |          |         |
      | b12 | B      | 4   | 70%  | -$24,000,000   |          | 2          |                           |          |                |             |          |         |
      | b13 | B      | 4   | 40%  | -$26,000,000   |          | 2          |                           |          |                |             |          |         |
      | b14 | C      | 4   | 40%  | -$27,000,000   |          |            |                           |          |                |             |          |         |
      | b15 | X      | 4   | 5%   | -$20,000,000   |          |            |                           | excluded |                |             |          |         |
      | b16 | B      | 1   | 50%  | -$40,000,000   |          | 1          | 2024-03-04T10:10:00-05:00 |          |                |             |          |         |
      | b17 | E      | 1   | 10%  | -$1,000,000    |          |            |                           |          |                | Yes         |          |         |
      | b18 | E      | 2   | 10%  | -1,000,000.00  |          |            |                           |          |                |             | CDX      |         |
      | b19 | E      | 4   | 10%  | -$25,000,000   |          |            |                           |          |                |             |          | Yes     |
    When the auction is run
    Then there is a finding under 3.9
    And there is a finding under 3.8 saying "trimmed"
    And the results are:
      | bidder | Lot | tier        |
      | E      | 1   | Non-Bidding |
    When the auction is run under initial-1.2
    Then the loss is $61,000,000.01
    And the uncovered loss is $0
    And the Subordinate Guaranty Fund Tranche is $11,703,125
    And the Senior Guaranty Fund Tranche is $49,046,875
    And the Additional ICC Collateral Deposit Tranche is $4,000,000
    And the Subordinate Assessment Contribution Tranche is $7,962,500
    And the Senior Assessment Contribution Tranche is $24,037,500
    And the status of Lot 2 is partial
    And the Auction Clearing Price of Lot 2 is -31,000,000.00
    And the quoted price of Lot 2 is -31,000,000.00/100%
    And the fill of Lot 2 is 50%
    And the fate of the remainder of Lot 2 is a Second Auction
    And the Lot Guaranty Fund Weighting of Lot 2 is 25%
    And the AP of Lot 2 is -$38,125,000
    And the Senior Threshold Price of Lot 2 is -$40,625,000
    And the Subordinate Threshold Price of Lot 2 is -$45,625,000
    And the Minimum Bid Requirement of B on Lot 1 is 40%
    And the BP of B on Lot 1 is -$60,000,000
    And the tier of B on Lot 1 is Split
    And the senior share of B on Lot 1 is 60%
    And the Second Auction minimum of B on Lot 2 is 90.9090909091%
    And the Lot Guaranty Fund Contribution of B on Lot 1 is $7,500,000
    And the Lot Assessment Contribution of B on Lot 1 is $6,000,000
    And the Lot Customer Deposit of X on Lot 1 is $5,000,000
    And the Senior Guaranty Fund Contribution of B on Lot 1 is $4,500,000
    And the Subordinate Guaranty Fund Contribution of B on Lot 1 is $3,000,000
    And the Senior Assessment Contribution of B on Lot 1 is $3,600,000
    And the Subordinate Assessment Contribution of B on Lot 1 is $2,400,000
    And the charge of B is $14,596,925.77
    And the returned deposit of X is $2,419,480.73
    And the validity of b1 is valid
    And the allocation of b1 is 70%
    When the auction is run under secondary-2019
    Then the Allocated Failed Lot Resources is $14,100,000
    And the prior resources of Lot 4 is $600,000
    And the Lot Resources of Lot 4 is $9,300,000
    And the Lot Resource Shortfall of Lot 4 is $14,100,000
    And the cover from other Lots of Lot 4 is $0
    And the cover from Failed Lots of Lot 4 is $14,100,000
