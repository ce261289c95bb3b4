# Pinned by auction-terms 0.1.0. The expected figures are those that it computed:
# they show when a result changes, not that it was right.
Feature: Every key, café

  Scenario: The result is as pinned
    Given the edition initial-1.2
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
      | b2  | valid           | 30%        |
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
    And the Winning Bidders are:
      | Lot | Winning Bidder | account       | customer | share | cash           |
      | 1   | A              | House         |          | 30%   | -$15,300,000   |
      | 1   | A              | Client Origin | Client   | 70%   | -$35,700,000   |
      | 2   | A              | House         |          | 40%   | -12,400,000.00 |
      | 2   | B              | Client Origin | X        | 10%   | -3,100,000.00  |
      | 4   | A              | House         |          | 100%  | -$24,000,000   |
    And the results are:
      | bidder | Lot | Minimum Bid Requirement | BP           | tier        | Second Auction minimum |
      | A      | 1   | 56%                     | -$50,000,000 | Senior      | none                   |
      | B      | 1   | 40%                     | -$60,000,000 | Split       | none                   |
      | C      | 1   | 20%                     | -$70,000,000 | Subordinate | none                   |
      | D      | 1   | 0%                      | -$50,000,000 | Senior      | none                   |
      | E      | 1   | 4%                      | none         | Non-Bidding | none                   |
      | X      | 1   | 1%                      | -$62,000,000 | Split       | none                   |
      | A      | 2   | 56%                     | -$38,125,000 | Senior      | 0%                     |
      | B      | 2   | 40%                     | -$42,500,000 | Split       | 90.9090909091%         |
      | C      | 2   | 0%                      | none         | Excused     | 0%                     |
      | D      | 2   | 0%                      | -$38,125,000 | Senior      | 0%                     |
      | E      | 2   | 4%                      | none         | Non-Bidding | 9.0909090909%          |
      | X      | 2   | 1%                      | -$37,500,000 | Senior      | 0%                     |
      | A      | 3   | 56%                     | -$9,000,000  | none        | 56%                    |
      | B      | 3   | 0%                      | none         | none        | 0%                     |
      | C      | 3   | 0%                      | none         | none        | 0%                     |
      | D      | 3   | 0%                      | -$9,000,000  | none        | 0%                     |
      | E      | 3   | 4%                      | none         | Non-Bidding | 4%                     |
      | X      | 3   | 0%                      | none         | none        | 0%                     |
      | A      | 4   | 56%                     | -$24,000,000 | Senior      | none                   |
      | B      | 4   | 40%                     | -$24,000,000 | Senior      | none                   |
      | C      | 4   | 20%                     | -$27,000,000 | Senior      | none                   |
      | D      | 4   | 0%                      | -$24,000,000 | Senior      | none                   |
      | E      | 4   | 4%                      | -$25,000,000 | Non-Bidding | none                   |
      | X      | 4   | 1%                      | -$20,000,000 | Senior      | none                   |
    And the loss is $61,000,000.01
    And the charges are:
      | step  | payer | amount         |
      | (i)   | E     | $2,000,000     |
      | (ii)  | B     | $3,703,125     |
      | (ii)  | C     | $5,000,000     |
      | (ii)  | X     | $3,000,000     |
      | (iii) | A     | $23,143,676.34 |
      | (iii) | B     | $10,893,800.77 |
      | (iii) | C     | $4,821,599.24  |
      | (iii) | D     | $3,857,279.39  |
      | (iii) | X     | $4,580,519.27  |
    And the uncovered loss is $0
    And the results are:
      | bidder | returned deposit |
      | X      | $2,419,480.73    |
