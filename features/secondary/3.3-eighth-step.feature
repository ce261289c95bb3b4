@clause:3.3(viii) @clause:3.3:Allocated_Failed_Lot_Resources
Feature: Secondary 3.3(viii) Resources moved from a Failed Lot
  Each of two equal Lots holds 25m: contributions of 2m, 3m and 1m, ICC's 4m, and assessments of
  5m, 6m and 4m. N does not bid. The first seven steps use up Lot 1's 25m, and the eighth step
  takes the rest from Lot 2's in the same order.

  @example:3.3/1(viii) @example:3.3/6
  Scenario Outline: <moved> reaches <whom>
    Given every Secondary edition
    And the auction:
      | ICC deposit |
      | $8m         |
    And the Participants:
      | id | required contribution | assessment contribution |
      | N  | $4m                   | $10m                    |
      | A  | $6m                   | $12m                    |
      | B  | $2m                   | $8m                     |
    And the Lots:
      | id | failed | from failed lots |
      | 1  | No     | max              |
      | 2  | Yes    |                  |
    And the bids:
      | bidder | Lot | size | price   |
      | A      | 1   | 50%  | <price> |
      | B      | 1   | 50%  | <price> |
      | A      | 2   | 50%  | $0      |
      | B      | 2   | 50%  | $0      |
    When the auction is run
    Then the Allocated Failed Lot Resources are <moved>
    # Before the eighth step N has paid 7m, A 9m, B 5m and ICC 4m.
    And the charges are:
      | payer | amount |
      | N     | <N>    |
      | A     | <A>    |
      | B     | <B>    |
      | ICC   | <ICC>  |

    Examples:
      | price | moved | whom                          | N    | A      | B     | ICC |
      | -$26m | $1m   | the non-bidder's contribution | $8m  | $9m    | $5m   | $4m |
      | -$29m | $4m   | the others' contributions     | $9m  | $10.5m | $5.5m | $4m |
      | -$33m | $8m   | ICC's deposit                 | $9m  | $12m   | $6m   | $6m |
      | -$37m | $12m  | the non-bidder's assessment   | $11m | $12m   | $6m   | $8m |
      | -$45m | $20m  | the others' assessments       | $14m | $15m   | $8m   | $8m |

  @example:3.3/1(viii):first @example:3.3/6:first
  Scenario: What was moved is charged last, after even the assessments of another Lot
    Given every Secondary edition
    And the Participants:
      | id | required contribution | assessment contribution |
      | A  | $30m                  | $30m                    |
    And the Lots:
      | id | failed | from failed lots |
      | 1  | No     | max              |
      | 2  | Yes    |                  |
      | 3  | No     |                  |
    And the bids:
      | bidder | Lot | size | price |
      | A      | 1   | 100% | -$26m |
      | A      | 2   | 100% | $0    |
      | A      | 3   | 100% | -$16m |
    When the auction is run
    # Here each of three Lots holds 20m, so Lot 1 is given 6m. Lots 1 and 3 meet 40m of the 42m.
    Then the charges are:
      | step   | payer | amount |
      | (iii)  | A     | $20m   |
      | (vii)  | A     | $20m   |
      | (viii) | A     | $2m    |
