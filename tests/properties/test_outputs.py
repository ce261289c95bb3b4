"""Whatever the case, it can be written out, reported on and explained."""

import json
import re

from hypothesis import given
from hypothesis import strategies as st

from auction_terms.formats.report.as_text import as_text
from auction_terms.model.case import ICC
from auction_terms.model.exact import Exact
from auction_terms.results.explanation import Explainer
from auction_terms.results.run_report import run_report
from tests.properties.effort import tried
from tests.properties.generator import cases
from tests.properties.runs import reloaded, under_every_edition


def figure(text):
    return Exact(text.replace(",", ""))


def said(links, topic, lot=None):
    return [each.text for each in links if each.topic.startswith(topic) and each.lot == lot]


@tried(60)
@given(case=cases(), suffix=st.sampled_from(["toml", "json"]))
def test_a_written_case_loads_back_equal(case, suffix, tmp_path):
    assert reloaded(case, tmp_path / f"case.{suffix}") == case


@tried(40)
@given(cases())
def test_an_explanation_agrees_with_the_result(case):
    for result in under_every_edition(case):
        assert ("reconstructed" in as_text(run_report(result))) == bool(result.reconstructed)
        explainer = Explainer(result)
        for payer in (*(each.id for each in case.bidders), ICC):
            links = explainer.explain(payer, depth=2)
            steps = re.findall(r"pays ([0-9,]+\.[0-9]{2})", " ".join(said(links, "Step")))
            assert sum(map(figure, steps)) == result.charges_by_payer().get(payer, 0)
        for lot in result.lots:
            for each in lot.bidders:
                links = explainer.explain(each.id)
                (tier,) = said(links, "Tier", lot.id)
                assert tier.lower().startswith((each.tier or "none").replace("_", "-"))
                won = any(
                    bid.allocated and (bid.bid.lot, bid.bid.bidder) == (lot.id, each.id)
                    for bid in result.bids
                )
                assert won == any("Account" in text for text in said(links, "Won", lot.id))


@tried(10)
@given(case=cases())
def test_every_command_on_a_case_succeeds(case, cli, tmp_path_factory):
    folder = tmp_path_factory.mktemp("case")
    path = folder / "case.toml"
    reloaded(case, path)

    def output(command, *words):
        status, out, err = cli(command, *words)
        assert status == 0, (command, words, out, err)
        return out

    for command in ("run", "fills"):
        if command == "fills" and all(lot.withdrawn for lot in case.lots):
            continue
        assert json.loads(output(command, path, "--format", "json"))["terms"] == case.terms
        assert case.terms in output(command, path)
        assert case.terms in output(command, path, "--format", "html")
        output(command, path, "-o", folder / f"{command}.xlsx")
    assert case.terms in output("readings", path)
    assert "Total" in output("explain", path, "--bidder", case.bidders[-1].id, "--depth", 3)
    output("notices", path, folder / "notices")
    output("pin", path, "-o", folder / "pinned.feature")
    output("accept", folder / "pinned.feature")
