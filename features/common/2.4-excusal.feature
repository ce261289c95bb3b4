@clause:2.4
Feature: 2.4 Excusal from a minimum bid

  Background:
    Given every edition
    And the Participants:
      | id | domicile | parent domicile |
      | A  | US       | US              |
      | B  | IT       | US              |
      | C  | GB       | ES              |
      | D  |          |                 |
    And the bids:
      | bidder | size | price |
      | A      | 100% | $0    |

  @clause:2.4(a) @clause:3.3:Excused_Bidder
  @example:2.4/2(a):first @example:2.4/2:first @example:initial:3.3/13:first
  @example:secondary:3.3/11:first
  Scenario: A bidder that may not lawfully bid has no minimum, and the others' minimums stand
    Given the excusals:
      | bidder | ground |
      | B      | a      |
    When the auction is run
    Then the results are:
      | bidder | Minimum Bid Requirement | tier        |
      | A      | 25%                     | Senior      |
      | B      | 0%                      | Excused     |
      | C      | 25%                     | Non-Bidding |

  @clause:2.4(b)
  @example:2.4/2 @example:2.4/2(a) @example:2.4/2(b):first
  Scenario Outline: Sovereign CDS on <country> excuse <whom>
    Given the Lots:
      | sovereigns |
      | <country>  |
    When the auction is run
    Then the results are:
      | bidder | Minimum Bid Requirement |
      | A      | 25%                     |
      | B      | <B>                     |
      | C      | <C>                     |
      | D      | 25%                     |

    Examples:
      | country | whom                                | B   | C   |
      | IT      | a bidder domiciled there            | 0%  | 25% |
      | ES      | one whose parent is domiciled there | 25% | 0%  |
      | FR      | nobody from elsewhere               | 25% | 25% |

  @clause:2.4(b)
  @example:2.4/2(b)
  Scenario: The sovereign ground may be recorded without giving the countries
    Given the excusals:
      | bidder | ground |
      | D      | b      |
    When the auction is run
    Then the Minimum Bid Requirement of D is 0%
    And the tier of D is Excused

  @clause:2.4(a)
  @example:secondary:2.4/2
  Scenario: An excusal by law outweighs a minimum that ICC notified
    Given the excusals:
      | bidder | ground |
      | B      | a      |
    And the notified minimum bids:
      | bidder | size |
      | B      | 10%  |
    When the auction is run
    Then the Minimum Bid Requirement of B is 0%
    And there is a finding under 2.4 saying "does not apply"

  @example:2.4/3
  Scenario Outline: With <notice>, a claim is due at <due>
    Given the auction:
      | announced at | opens at |
      | <announced>  | <opens>  |
    And the excusals:
      | bidder | ground | notified at |
      | B      | a      | <due>       |
    When the auction is run
    Then there is no finding under 2.4
    Given the excusals:
      | bidder | ground | notified at |
      | C      | a      | <due>:01    |
    When the auction is run
    # A late claim is reported, and the excusal stands.
    Then there is a finding under 2.4 saying "C claimed its excusal"
    And the tier of C is Excused

    # 4 March 2024 is a Monday. Business hours are 09:00 to 17:00 unless the case says otherwise.
    Examples: 12 hours before the opening
      | notice                   | announced        | opens            | due              |
      | a day's notice           | 2024-03-04 10:00 | 2024-03-05 10:00 | 2024-03-04 22:00 |
      | exactly 15 hours' notice | 2024-03-04 19:00 | 2024-03-05 10:00 | 2024-03-04 22:00 |
      | no time of notice given  |                  | 2024-03-05 10:00 | 2024-03-04 22:00 |

    Examples: 3 business hours after the notice, or the opening if that is sooner
      | notice                          | announced        | opens            | due              |
      | a minute under 15 hours' notice | 2024-03-04 09:01 | 2024-03-05 00:00 | 2024-03-04 12:01 |
      | notice late in the day          | 2024-03-04 23:00 | 2024-03-05 13:00 | 2024-03-05 12:00 |
      | 2 hours' notice                 | 2024-03-04 10:00 | 2024-03-04 12:00 | 2024-03-04 12:00 |
