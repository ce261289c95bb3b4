@clause:3.10
Feature: 3.10 Which Bid Submission is the later
  The times of receipt settle it. Failing those, labels that differ only in a closing number do.

  Background:
    Given every edition

  Scenario Outline: <later> replaces <earlier>, since <why>
    Given the bids:
      | id  | bidder | size | price | submission | received at  |
      | new | A      | 100% | -$2m  | <later>    | <later at>   |
      | old | A      | 100% | -$1m  | <earlier>  | <earlier at> |
    When the auction is run
    Then the validity of bid old is void under 3.10
    And the Auction Clearing Price is -$2m

    Examples:
      | later | later at         | earlier | earlier at       | why                            |
      | S1    | 2024-03-04 10:30 | S2      | 2024-03-04 10:00 | it came later                  |
      | final | 2024-03-04 10:30 | first   | 2024-03-04 10:00 | it came later                  |
      | S10   |                  | S9      |                  | its number is higher           |
      | S3    | 2024-03-04 10:00 | S2      | 2024-03-04 10:00 | the times are the same         |
      | S4    | 2024-03-04 10:00 | S3      |                  | only one of them is timed      |

  Scenario: A submission is made when its last bid comes in
    Given the bids:
      | id | bidder | size | price | submission | received at      |
      | 1  | A      | 50%  | -$2m  | S1         | 2024-03-04 10:00 |
      | 2  | A      | 100% | -$1m  | S2         | 2024-03-04 10:10 |
      | 3  | A      | 50%  | -$2m  | S1         | 2024-03-04 10:20 |
    When the auction is run
    Then the validity of bid 2 is void under 3.10
    And the Auction Clearing Price is -$2m

  Scenario: Numbers settle only what the times leave open
    Given the bids:
      | id | bidder | size | price | submission | received at      |
      | 1  | A      | 100% | -$1m  | S2         | 2024-03-04 10:30 |
      | 2  | A      | 100% | -$2m  | S1         | 2024-03-04 10:30 |
      | 3  | A      | 100% | -$3m  | S3         | 2024-03-04 10:00 |
    When the auction is run
    Then the Auction Clearing Price is -$1m

  Scenario Outline: <one> stands alone, but nothing says whether <other> is later
    Given the bids:
      | bidder | size | price | submission |
      | A      | 100% | -$1m  | <one>      |
    When the auction is run
    Then the Auction Clearing Price is -$1m
    Given the bids:
      | bidder | size | price | submission |
      | A      | 100% | -$2m  | <other>    |
    Then the facts are refused, saying submission

    Examples:
      | one   | other |
      | first | final |
      | A1    | B2    |
      | S1    | S01   |
