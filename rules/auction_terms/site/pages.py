"""Generate every page of the site that is not the manual's, by its name under `generated/`."""

from collections.abc import Iterator, Mapping, Sequence
from typing import get_args

from attrs import fields

from auction_terms.acceptance.vocabulary import steps_page
from auction_terms.cases.reference import keys_page
from auction_terms.citation import Procedure
from auction_terms.editions import Edition, register
from auction_terms.editions.authorities import caveats, shared_authorities
from auction_terms.editions.duties import Party
from auction_terms.editions.sentences import inheritance
from auction_terms.editions.uses import parameters_of
from auction_terms.model.parameters import Parameters
from auction_terms.results.schemas import schemas_section
from auction_terms.review import duties, engine, gate
from auction_terms.review.account import paragraph_account
from auction_terms.review.basis import parameter_text
from auction_terms.review.flow import STAGES
from auction_terms.review.matrix import Matrix
from auction_terms.review.matrix_tables import COUNTING, coverage_table, sentence_coverage_table
from auction_terms.review.rules import describe_files
from auction_terms.site.amendment_pages import pages as amendment_pages
from auction_terms.site.glossary import glossary
from auction_terms.site.paragraphs import Paragraph, paragraphs_of
from auction_terms.site.rendering import page_name, render


def generated_pages(matrix: Matrix, commands: str) -> dict[str, str]:
    """The pages as MyST. `commands` is the command reference, which only the cli can make."""
    texts = {procedure: list(paragraphs_of(matrix, procedure)) for procedure in Procedure}
    amendments = {f"amendments/{name}": text for name, text in amendment_pages().items()}
    # How a user's document differs is shown beside its wording, and is no gap in the coverage.
    faults = [each for each in gate.faults(matrix) if each.gap is not gate.FaultKind.WORDING]
    return {
        "index": render(
            "index.md", matrix=matrix, texts=texts, faults=faults, amendments=amendments
        ),
        **dict(_paragraph_pages(matrix, texts, list(amendments))),
        "coverage": render(
            "coverage.md",
            texts=texts,
            engines=matrix.engines,
            signable=matrix.signable,
            totals=[coverage_table(matrix), sentence_coverage_table(matrix)],
            faults=faults,
            counting=COUNTING,
        ),
        "duties": _duties_page(matrix),
        "engine": _engine_page(matrix),
        "flow": render("flow.md", stages=STAGES, editions=_latest(matrix)),
        "glossary": render("glossary.md", glossary=glossary()),
        "readings": render("readings.md", register=register, procedures=list(Procedure)),
        "editions": render(
            "editions.md",
            texts=texts,
            editions=matrix.editions,
            parameters=_parameters(matrix),
            authorities=shared_authorities(matrix.editions),
            caveats=caveats(matrix.editions),
        ),
        **amendments,
        "commands": commands,
        "keys": keys_page() + schemas_section(),
        "steps": steps_page(),
    }


def _latest(matrix: Matrix) -> list[Edition]:
    """The latest edition of each procedure."""
    return list({each.procedure: each for each in matrix.editions}.values())


def _duties_page(matrix: Matrix) -> str:
    held = [edition for edition in matrix.editions if not inheritance(edition)]
    registers = [(edition, list(_duties(edition))) for edition in held]
    return render("duties.md", registers=registers, parties=list(Party))


def _duties(edition: Edition) -> Iterator[tuple[duties.ListedDuty, list[Party]]]:
    """Each duty, with every party on which it can fall."""
    of_party = {party: duties.register(edition, party) for party in Party}
    for row in duties.register(edition):
        yield row, [party for party, rows in of_party.items() if row in rows]


def _engine_page(matrix: Matrix) -> str:
    editions = matrix.editions
    return render(
        "engine.md",
        engine=engine,
        items=matrix.engines,
        modules=describe_files(engine.engine_logic(editions[0]).files),
        editions=editions,
        latest=_latest(matrix),
        provisions=dict.fromkeys(name for each in editions for name in each.clauses),
    )


def _paragraph_pages(
    matrix: Matrix, texts: Mapping[Procedure, Sequence[Paragraph]], amendments: Sequence[str]
) -> Iterator[tuple[str, str]]:
    for procedure, paragraphs in texts.items():
        yield f"{procedure}/index", render("procedure.md", paragraphs=paragraphs)
        others = [each for other in texts if other is not procedure for each in texts[other]]
        for paragraph in paragraphs:
            text = render(
                "paragraph.md",
                paragraph=paragraph,
                account=paragraph_account(matrix, paragraph.whole.shown, paragraph.editions[::-1]),
                twin=_counterpart(paragraph, others),
                amendments=amendments,
            )
            yield page_name(procedure, paragraph.number), text


def _counterpart(paragraph: Paragraph, others: Sequence[Paragraph]) -> Paragraph | None:
    """The paragraph with the same title in the other procedure, the same number first."""
    alike = [each for each in others if each.whole.entry.title == paragraph.whole.entry.title]
    return min(alike, key=lambda each: each.number != paragraph.number, default=None)


def _parameters(matrix: Matrix) -> Iterator[dict[str, object]]:
    for field in fields(Parameters):
        users = [_provision_reading(edition, field.name) for edition in matrix.editions]
        edition, provision = next(
            pair for pair in zip(matrix.editions, users, strict=True) if pair[1]
        )
        yield {
            "name": field.name,
            "about": get_args(field.type)[2],
            "procedure": edition.procedure,
            "place": edition.citations(provision)[0],
            "settings": [
                parameter_text(each, field.name) if user else ""
                for each, user in zip(matrix.editions, users, strict=True)
            ],
        }


def _provision_reading(edition: Edition, parameter: str) -> str:
    """The provision that reads a parameter, if the edition has one."""
    return next((n for n, rule in edition.clauses.items() if parameter in parameters_of(rule)), "")
