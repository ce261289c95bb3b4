"""Add to a paragraph's account what each of its rules answered on the open case."""

from auction_terms.editions import Edition
from auction_terms.results.explanation_calls import RuleAnswers, calls_on, rule_answers
from auction_terms.review.account_html import Host
from auction_terms.web.workbench.desk import OpenCase


class OpenCaseHost(Host):
    """Runs the case under the edition being reviewed. Raises `InputError` if it cannot be run."""

    def __init__(self, case: OpenCase, terms: str | None, edition: Edition) -> None:
        self.case_name = "the sample" if case.name == "sample" else case.name
        self._calls = calls_on(case.load(terms), edition)

    def answers(self, provision: str) -> RuleAnswers:
        return rule_answers(self._calls.get(provision, []))
