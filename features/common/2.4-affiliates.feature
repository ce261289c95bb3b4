@clause:2.4:Affiliates
Feature: 2.4 Affiliates

  Background:
    Given every edition

  @example:2.4/4:first
  Scenario: Transferred minimums add up on the Affiliate at the end of the chain
    Given the Participants:
      | id | required contribution | transfers to |
      | A  | $10m                  |              |
      | B  | $20m                  | A            |
      | C  | $30m                  | B            |
      | D  | $40m                  |              |
    When the auction is run
    Then the results are:
      | bidder | Minimum Bid Requirement |
      | A      | 60%                     |
      | B      | 0%                      |
      | C      | 0%                      |
      | D      | 40%                     |

  Rule: A transferor ranks with its Affiliate

    Background:
      Given the Participants:
        | id | required contribution | transfers to |
        | A  | $10m                  |              |
        | B  | $10m                  | A            |
        | C  | $80m                  |              |

    @example:initial:2.4/6
    Scenario: One BP is taken over the combined minimum, whatever the transferor bids itself
      Given the bids:
        | bidder | size | price |
        | A      | 10%  | $0    |
        | A      | 10%  | -$20m |
        | B      | 10%  | $0    |
        | C      | 100% | $0    |
      When the auction is run
      # A must bid 20%, and averages -10m: half way between the thresholds of -5m and -15m.
      Then the results are:
        | bidder | BP    | tier  | Senior Guaranty Fund Contribution |
        | A      | -$10m | Split | $5m                               |
        | B      | -$10m | Split | $5m                               |

    @example:initial:2.4/6:first @example:secondary:2.4/5:first
    Scenario: If the Affiliate misses the combined minimum, both are Non-Bidding
      Given the bids:
        | bidder | size | price |
        | A      | 19%  | $0    |
        | C      | 100% | $0    |
      When the auction is run
      Then the tier of A is Non-Bidding
      And the tier of B is Non-Bidding
