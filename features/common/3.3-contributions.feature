Feature: 3.3 Senior and subordinate contributions, and their tranches

  Background:
    Given every edition

  Rule: On one Lot

    Background:
      Given the Participants:
        | id | required contribution | assessment contribution |
        | A  | $10m                  | $20m                    |
        | B  | $8m                   | $16m                    |
        | C  | $5m                   | $15m                    |
        | D  | $3m                   | $9m                     |
      And the excusals:
        | bidder | ground |
        | D      | a      |
      # The thresholds are -5m and -15m. B is Split, with (-7.5 + 15) / 10 = 75% senior.
      And the bids:
        | bidder | size | price  |
        | A      | 100% | $0     |
        | B      | 50%  | -$7.5m |
        | C      | 50%  | -$20m  |

    @clause:3.3:Senior_Guaranty_Fund_Contribution @clause:3.3:Subordinate_Guaranty_Fund_Contribution
    @clause:3.3:Senior_Guaranty_Fund_Tranche @clause:3.3:Subordinate_Guaranty_Fund_Tranche
    @example:initial:3.3/20(i) @example:initial:3.3/20(ii):first @example:initial:3.3/20(iii)
    @example:initial:3.3/20:first @example:initial:3.3/21:first @example:initial:3.3/28(i)
    @example:initial:3.3/28(ii) @example:initial:3.3/28(iii) @example:initial:3.3/28:first
    @example:initial:3.3/29:first @example:secondary:3.3/18(i) @example:secondary:3.3/18(ii):first
    @example:secondary:3.3/18(iii) @example:secondary:3.3/18:first @example:secondary:3.3/19:first
    @example:secondary:3.3/26(i) @example:secondary:3.3/26(ii) @example:secondary:3.3/26(iii)
    @example:secondary:3.3/26:first @example:secondary:3.3/27:first
    Scenario: Guaranty Fund contributions divide by tier
      When the auction is run
      Then the results are:
        | bidder | tier        | Senior Guaranty Fund Contribution | Subordinate Guaranty Fund Contribution |
        | A      | Senior      | $10m                              | $0                                     |
        | B      | Split       | $6m                               | $2m                                    |
        | C      | Subordinate | $0                                | $5m                                    |
        | D      | Excused     | $3m                               | $0                                     |
      And the Senior Guaranty Fund Tranche is $19m
      And the Subordinate Guaranty Fund Tranche is $7m

    @clause:3.3:Senior_Assessment_Contribution @clause:3.3:Subordinate_Assessment_Contribution
    @clause:3.3:Senior_Assessment_Contribution_Tranche
    @clause:3.3:Subordinate_Assessment_Contribution_Tranche
    @example:initial:3.3/17(i) @example:initial:3.3/17(ii):first @example:initial:3.3/17(iii)
    @example:initial:3.3/17:first @example:initial:3.3/18 @example:initial:3.3/25(i)
    @example:initial:3.3/25(ii) @example:initial:3.3/25(iii) @example:initial:3.3/25:first
    @example:initial:3.3/26 @example:secondary:3.3/15(i) @example:secondary:3.3/15(ii):first
    @example:secondary:3.3/15(iii) @example:secondary:3.3/15:first @example:secondary:3.3/16
    @example:secondary:3.3/23(i) @example:secondary:3.3/23(ii) @example:secondary:3.3/23(iii)
    @example:secondary:3.3/23:first @example:secondary:3.3/24
    Scenario: Assessments divide in the same way
      When the auction is run
      Then the results are:
        | bidder | tier        | Senior Assessment Contribution | Subordinate Assessment Contribution |
        | A      | Senior      | $20m                           | $0                                  |
        | B      | Split       | $12m                           | $4m                                 |
        | C      | Subordinate | $0                             | $15m                                |
        | D      | Excused     | $9m                            | $0                                  |
      And the Senior Assessment Contribution Tranche is $41m
      And the Subordinate Assessment Contribution Tranche is $19m

  Rule: Over several Lots

    @clause:3.3:Subordinate_Guaranty_Fund_Tranche @clause:3.3:Senior_Guaranty_Fund_Tranche @clause:3.4
    @example:initial:3.3/21 @example:initial:3.3/29 @example:secondary:3.3/19
    @example:secondary:3.3/27
    Scenario: The tranches are pooled, so one Lot's cost falls on those subordinate on another
      Given the Lots:
        | id |
        | 1  |
        | 2  |
      And the bids:
        | bidder | Lot | size | price |
        | A      | 1   | 50%  | -$30m |
        | B      | 1   | 100% | -$4m  |
        | C      | 1   | 50%  | -$4m  |
        | A      | 2   | 100% | $0    |
        | B      | 2   | 50%  | -$30m |
        | C      | 2   | 50%  | $0    |
      When the auction is run
      # Each Lot holds 5m of each. A is Subordinate on Lot 1 and B on Lot 2; only Lot 1 costs.
      Then the Subordinate Guaranty Fund Tranche is $10m
      And the Senior Guaranty Fund Tranche is $20m
      And the charges are:
        | step | payer | amount |
        | (ii) | A     | $2m    |
        | (ii) | B     | $2m    |
