# Pinned by auction-terms 0.1.0. The expected figures are those that it computed:
# they show when a result changes, not that it was right.
Feature: Every key, café

  Scenario: The result is as pinned
    Given the edition initial-1.2
    And the reading over-bid is trim
    And the auction:
      | minimum bid total | prior resources | icc deposit | loss           | announced at              | specifications at         | opens at                  | closes at                 | postponed to              | winners notified at       | business day starts | business day ends | holidays   | final day | defaulter wwr | adjourned | committee consulted | price determined at       | outcome due at            | outcome notified at       |
      | 120%              | $6,000,000      | $4,000,000  | $61,000,000.01 | 2024-03-04T07:00:00-05:00 | 2024-03-04T08:00:00-05:00 | 2024-03-04T10:00:00-05:00 | 2024-03-04T10:15:00-05:00 | 2024-03-04T11:30:00-05:00 | 2024-03-04T11:40:00-05:00 | 06:00:00            | 18:00:00          | 2024-03-01 | Yes       | Yes           | Yes       | No                  | 2024-03-04T11:35:00-05:00 | 2024-03-04T13:00:00-05:00 | 2024-03-04T12:00:00-05:00 |
    And the Participants:
      | id | required contribution | assessment contribution | wwr contribution | available contribution | available assessment | domicile | parent domicile | transfers to | transfer notified at      | Fact: affiliate |
      | A  | $20,000,000           | $10,000,000             | $4,000,000       |                        |                      |          |                 |              |                           |                 |
      | B  | $20,000,000           | $20,000,000             |                  | $15,000,000            | $12,000,000          |          |                 |              |                           |                 |
      | C  | $10,000,000           | $10,000,000             |                  |                        |                      | US       | IT              |              |                           |                 |
      | D  | $4,000,000            |                         |                  |                        |                      |          |                 | A            | 2024-03-04T08:30:00-05:00 |                 |
      | E  | $2,000,000            | $2,000,000              |                  |                        |                      |          |                 |              |                           | Yes             |
    And the Direct Participating Customers:
      | id | participant | domicile | parent domicile | Fact: desk |
      | X  | B           | GB       | US              | rates      |
    And the Lots:
      | id | pri         | minimum bid size | opens at                  | closes at                 | postponed to              | winners notified at       | committee consulted | Fact: haircut | currency | fx rate | sovereigns | fill | failed | juniorization | rescue | from failed lots | withdrawn |
      | 1  | $10,000,000 | 5%               | 2024-03-04T10:05:00-05:00 | 2024-03-04T11:05:00-05:00 | 2024-03-04T11:20:00-05:00 | 2024-03-04T11:38:00-05:00 | Yes                 | 0.1           |          |         |            |      |        |               |        |                  |           |
      | 2  | $5,000,000  |                  |                           |                           |                           |                           |                     |               | EUR      | 1.25    | IT         | 50%  |        |               |        |                  |           |
      | 3  | $3,000,000  |                  |                           |                           |                           |                           |                     |               |          |         |            |      | Yes    |               |        |                  |           |
      | 4  | $2,000,000  |                  |                           |                           |                           |                           |                     |               |          |         |            |      |        | No            | Yes    | max              |           |
      | 5  | $1,000,000  |                  |                           |                           |                           |                           |                     |               |          |         |            |      |        |               |        |                  | Yes       |
    And the excusals:
      | bidder | lot | ground | notified at               |
      | B      | 3   | a      | 2024-03-04T09:00:00-05:00 |
      | C      | 3   | c      |                           |
      | C      | 2   | b      |                           |
    And the notified minimum bids:
      | bidder | lot | size | notified at               |
      | X      | 3   | 0%   | 2024-03-04T09:00:00-05:00 |
    And the Auction Specifications:
      | lot | changes           | share | number | issued at                 | disapplies | bars |
      | 2   | minimum_bid_total | 110%  |        |                           |            |      |
      |     | notice_hours      |       | 2      | 2024-03-04T09:30:00-05:00 |            |      |
      | 4   |                   |       |        |                           | early_bids |      |
      | 3   |                   |       |        |                           |            | E    |
    And the bids:
      | id  | bidder | lot | size | price          | customer | Fact: by_phone | submission | received at               | ruling          | all or nothing | conditional | contract | spoiled | ruled at                  |
      | b1  | A      | 1   | 70%  | -$50,000,000   | Client   | No             |            |                           |                 |                |             |          |         |                           |
      | b2  | A      | 1   | 30%  | -$51,000,000   |          |                |            |                           |                 |                |             |          |         |                           |
      | b3  | B      | 1   | 45%  | -$60,000,000   |          |                | 2          | 2024-03-04T11:10:00-05:00 |                 |                |             |          |         |                           |
      | b4  | C      | 1   | 25%  | -$70,000,000   |          |                |            |                           |                 |                |             |          |         |                           |
      | b5  | X      | 1   | 2%   | -$62,000,000   |          |                |            |                           | admitted        |                |             |          |         |                           |
      | b6  | A      | 2   | 60%  | -31,000,000.00 |          |                |            |                           |                 |                |             |          |         |                           |
      | b7  | A      | 2   | 100% | -30,500,000.00 |          |                |            |                           |                 | Yes            |             |          |         |                           |
      | b8  | B      | 2   | 45%  | -34,000,000.00 |          |                | 2          |                           |                 |                |             |          |         |                           |
      | b9  | X      | 2   | 10%  | -30,000,000.00 |          |                |            |                           |                 |                |             |          |         |                           |
      | b10 | A      | 3   | 60%  | -$9,000,000    |          |                |            |                           |                 |                |             |          |         |                           |
      | b11 | A      | 4   | 100% | -$24,000,000   |          |                |            |                           |                 | Yes            |             |          |         |                           |
      | b12 | B      | 4   | 70%  | -$24,000,000   |          |                | 2          |                           |                 |                |             |          |         |                           |
      | b13 | B      | 4   | 40%  | -$26,000,000   |          |                | 2          |                           |                 |                |             |          |         |                           |
      | b14 | C      | 4   | 40%  | -$27,000,000   |          |                |            | 2024-03-04T09:50:00-05:00 |                 |                |             |          |         |                           |
      | b15 | X      | 4   | 5%   | -$20,000,000   |          |                |            |                           | excluded        |                |             |          |         |                           |
      | b16 | B      | 1   | 50%  | -$40,000,000   |          |                | 1          | 2024-03-04T10:10:00-05:00 |                 |                |             |          |         |                           |
      | b17 | E      | 1   | 10%  | -$1,000,000    |          |                |            |                           |                 |                | Yes         |          |         |                           |
      | b18 | E      | 2   | 10%  | -1,000,000.00  |          |                |            |                           |                 |                |             | CDX      |         |                           |
      | b19 | E      | 4   | 10%  | -$25,000,000   |          |                |            |                           |                 |                |             |          | Yes     |                           |
      | b20 | C      | 1   | 6%   | -$90,000,000   |          |                |            |                           | withdrawn       |                |             |          |         | 2024-03-04T11:25:00-05:00 |
      | b21 | C      | 1   | 6%   | -$69,000,000   |          |                |            | 2024-03-04T11:25:00-05:00 | corrected       |                |             |          |         | 2024-03-04T11:25:00-05:00 |
      | b22 | X      | 1   | 1%   | -$49,000,000   |          |                |            |                           | established     |                |             |          |         |                           |
      | b23 | X      | 2   | 5%   | -29,000,000.00 |          |                |            |                           | not-established |                |             |          |         |                           |
      | b24 | E      | 1   | 8%   | -$48,000,000   |          |                |            |                           | non-compliant   |                |             |          |         |                           |
      | b25 | E      | 1   | 9%   | -$47,000,000   |          |                |            |                           | invalidated     |                |             |          |         | 2024-03-04T11:32:00-05:00 |
      | b26 | B      | 2   | 50%  | -20,000,000.00 |          |                | 3          | 2024-03-04T11:33:00-05:00 |                 |                |             |          |         |                           |
      | b27 | C      | 3   | 100% | -$9,500,000    |          |                |            |                           |                 | Yes            |             |          |         |                           |
      | b28 | C      | 3   | 100% | -$9,700,000    |          |                |            |                           |                 | Yes            |             |          |         |                           |
    When the auction is run
    Then the results are:
      | Lot | status    | Auction Clearing Price | fill | fate of the remainder |
      | 1   | cleared   | -$51,000,000           | 100% | none                  |
      | 2   | partial   | -31,000,000.00         | 50%  | a Second Auction      |
      | 3   | failed    | none                   | 0%   | a further auction     |
      | 4   | cleared   | -$24,000,000           | 100% | none                  |
      | 5   | withdrawn | none                   | 0%   | none                  |
    And the results are:
      | Lot | Lot Guaranty Fund Weighting | Senior Threshold Price | Subordinate Threshold Price |
      | 1   | 50%                         | -$56,000,000           | -$66,000,000                |
      | 2   | 25%                         | -$40,625,000           | -$45,625,000                |
      | 3   | 15%                         | none                   | none                        |
      | 4   | 10%                         | -$25,000,000           | -$27,000,000                |
      | 5   | none                        | none                   | none                        |
    And the results are:
      | bid | validity        | allocation |
      | b1  | valid           | 70%        |
      | b2  | valid           | 29%        |
      | b3  | valid           | 0%         |
      | b4  | valid           | 0%         |
      | b5  | valid           | 0%         |
      | b6  | valid           | 40%        |
      | b7  | valid           | 0%         |
      | b8  | valid           | 0%         |
      | b9  | valid           | 10%        |
      | b10 | valid           | 0%         |
      | b11 | valid           | 100%       |
      | b12 | valid           | 0%         |
      | b13 | valid           | 0%         |
      | b14 | valid           | 0%         |
      | b15 | valid           | 0%         |
      | b16 | void under 3.10 | 0%         |
      | b17 | void under 3.9  | 0%         |
      | b18 | void under 3.8  | 0%         |
      | b19 | valid           | 0%         |
      | b20 | void under 3.10 | 0%         |
      | b21 | valid           | 0%         |
      | b22 | valid           | 1%         |
      | b23 | valid           | 0%         |
      | b24 | void under 3.12 | 0%         |
      | b25 | void under 4.4  | 0%         |
      | b26 | void under 3.11 | 0%         |
      | b27 | void under 3.5  | 0%         |
      | b28 | void under 3.5  | 0%         |
    And the Winning Bidders are:
      | Lot | Winning Bidder | account       | customer | share | cash           |
      | 1   | A              | House         |          | 29%   | -$14,790,000   |
      | 1   | A              | Client Origin | Client   | 70%   | -$35,700,000   |
      | 1   | B              | Client Origin | X        | 1%    | -$510,000      |
      | 2   | A              | House         |          | 40%   | -12,400,000.00 |
      | 2   | B              | Client Origin | X        | 10%   | -3,100,000.00  |
      | 4   | A              | House         |          | 100%  | -$24,000,000   |
    And the results are:
      | bidder | Lot | Minimum Bid Requirement | BP           | tier        | Second Auction minimum |
      | A      | 1   | 51.4285714286%          | -$50,000,000 | Senior      | none                   |
      | B      | 1   | 42.8571428571%          | -$60,000,000 | Split       | none                   |
      | C      | 1   | 21.4285714286%          | -$69,720,000 | Subordinate | none                   |
      | D      | 1   | 0%                      | -$50,000,000 | Senior      | none                   |
      | E      | 1   | 4.2857142857%           | none         | Non-Bidding | none                   |
      | X      | 1   | 1%                      | -$49,000,000 | Senior      | none                   |
      | A      | 2   | 47.1428571429%          | -$38,125,000 | Senior      | 0%                     |
      | B      | 2   | 39.2857142857%          | -$42,500,000 | Split       | 89.6103896104%         |
      | C      | 2   | 0%                      | none         | Excused     | 0%                     |
      | D      | 2   | 0%                      | -$38,125,000 | Senior      | 0%                     |
      | E      | 2   | 3.9285714286%           | none         | Non-Bidding | 8.961038961%           |
      | X      | 2   | 1%                      | -$36,250,000 | Senior      | 0%                     |
      | A      | 3   | 51.4285714286%          | -$9,000,000  | none        | 51.4285714286%         |
      | B      | 3   | 0%                      | none         | none        | 0%                     |
      | C      | 3   | 0%                      | none         | none        | 0%                     |
      | D      | 3   | 0%                      | -$9,000,000  | none        | 0%                     |
      | E      | 3   | 0%                      | none         | Non-Bidding | 4.2857142857%          |
      | X      | 3   | 0%                      | none         | none        | 0%                     |
      | A      | 4   | 51.4285714286%          | -$24,000,000 | Senior      | none                   |
      | B      | 4   | 42.8571428571%          | -$24,000,000 | Senior      | none                   |
      | C      | 4   | 21.4285714286%          | -$27,000,000 | Senior      | none                   |
      | D      | 4   | 0%                      | -$24,000,000 | Senior      | none                   |
      | E      | 4   | 4.2857142857%           | -$25,000,000 | Non-Bidding | none                   |
      | X      | 4   | 1%                      | -$20,000,000 | Senior      | none                   |
    And the loss is $61,000,000.01
    And the charges are:
      | step  | payer | amount      |
      | (i)   | E     | $2,000,000  |
      | (ii)  | B     | $3,703,125  |
      | (ii)  | C     | $5,000,000  |
      | (iii) | A     | $20,000,000 |
      | (iii) | B     | $11,296,875 |
      | (iii) | C     | $5,000,000  |
      | (iii) | D     | $4,000,000  |
      | (iii) | X     | $2,750,000  |
      | (iv)  | ICC   | $4,000,000  |
      | (v)   | E     | $2,000,000  |
      | (vi)  | B     | $465,070.65 |
      | (vi)  | C     | $784,929.36 |
    And the uncovered loss is $0
    And the results are:
      | bidder | returned deposit |
      | X      | $7,250,000       |
