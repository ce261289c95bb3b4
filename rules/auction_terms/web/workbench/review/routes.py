"""The workbench's review pages: the overview, each paragraph with its verdict, and the pack."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any
from urllib.parse import quote, unquote

from starlette.exceptions import HTTPException
from starlette.responses import RedirectResponse, Response

from auction_terms.cases import values
from auction_terms.cases.terms import is_draft
from auction_terms.editions import register
from auction_terms.editions.sentences import inheritance
from auction_terms.formats.phrases import joined
from auction_terms.model.problems import InputError, Problem
from auction_terms.results.provenance import hashes
from auction_terms.review import account_html, engine, gate, sign_off_file, signing
from auction_terms.review.account import paragraph_account
from auction_terms.review.account_html import Host, account_macros
from auction_terms.review.matrix_tables import label
from auction_terms.review.reviews import Review, Verdict
from auction_terms.review.rows import ParagraphRow, SentenceRow, Signable
from auction_terms.review.rules import describe_files
from auction_terms.web.responses import download, embedded, redirect, url
from auction_terms.web.workbench.jobs import Unfinished
from auction_terms.web.workbench.review import work
from auction_terms.web.workbench.review.host import WorkbenchHost, address_of
from auction_terms.web.workbench.review.open_case import CaseValues
from auction_terms.web.workbench.review.sitting import Sitting, sitting_of
from auction_terms.web.workbench.visit import Visit, get, post

_REVIEWER = "auction-terms-reviewer"
_PICKED = {"bidder": "auction-terms-bidder", "lot": "auction-terms-lot"}
_A_YEAR = 365 * 24 * 60 * 60


def overview(visit: Visit) -> Response:
    """Progress, and every paragraph. The choices stay at hand when one of them is at fault."""
    choices = visit.terms_on_offer()
    try:
        sitting = sitting_of(visit)
    except InputError as error:
        terms, problems = visit.field("terms"), error.problems
        return visit.page(
            "review/stopped.html", 422, terms=terms, choices=choices, problems=problems
        )
    matrix = sitting.matrix
    return visit.page(
        "review/overview.html",
        choices=choices,
        due=sitting.resume_at,
        faults=gate.faults(matrix),
        gaps={row.place.paragraph for row in matrix.rows if gate.has_gap(row)},
        **_shared_context(sitting),
    )


def open_text(visit: Visit) -> Response:
    """Keep a dropped text in the folder. It picks its own edition, unless a draft is open."""
    uploads = visit.uploads("files")
    if len(uploads) != 1:
        raise InputError(Problem("The official text", "must be one file", "Choose it again."))
    visit.desk.text, visit.desk.reviewing = visit.folder.add(uploads[0]), None
    terms = visit.field("terms")
    return redirect("/review", terms=terms if is_draft(terms) else None)


def close_text(visit: Visit) -> Response:
    visit.desk.text = None
    return redirect("/review", terms=visit.field("terms"))


def paragraph(visit: Visit) -> Response:
    sitting = sitting_of(visit)
    response = _item_page(visit, sitting, sitting.item(visit.field("paragraph")))
    for name, cookie in _PICKED.items():
        if visit.fields(name):
            _remember(response, cookie, visit.field(name))
    return response


def sign(visit: Visit) -> Response:
    """Record a verdict, and go on to the next thing that needs one."""
    sitting = sitting_of(visit, _without_leaving(visit))
    item = sitting.item(visit.field("sentence") or visit.field("paragraph"))
    # The page's script sends this. An up-to-date page takes in the verdict without a reload.
    in_place = visit.field("page_seal") == signing.seal(sitting.item(item.place.paragraph))
    if problems := _stale_form_problems(visit.field("seal"), item):
        return _item_page(visit, sitting, item, 409, problems)
    try:
        review, path = _review(visit, item), visit.folder.path(str(sign_off_file.DEFAULT))
        signing.record(path, [review], sitting.matrix.sources, sitting.reviews)
    except InputError as error:
        return _item_page(visit, sitting, item, 422, error.problems)
    visit.tell(f"{_name(item)} was {review}.")
    if in_place:
        response = redirect("/review/signed", terms=sitting.subject.terms, sentence=item.key)
    else:
        sitting = sitting_of(visit, _without_leaving(visit))
        response = RedirectResponse(_onward(sitting, sitting.item(item.key)), 303)
    _remember(response, _REVIEWER, review.by)
    return response


def signed(visit: Visit) -> Response:
    """The parts of a page that a verdict on a sentence changes, and where to go next."""
    sitting = sitting_of(visit)
    sentence = sitting.item(visit.field("sentence"))
    if not isinstance(sentence, SentenceRow):
        raise HTTPException(404, "That is not a sentence.")
    return visit.page(
        "review/signed.html",
        sentence=sentence,
        item=sitting.item(sentence.place.paragraph),
        number=account_html.slug(sentence.number),
        onward=_onward(sitting, sentence),
        **_shared_context(sitting),
    )


def pack(visit: Visit) -> Response:
    sitting = sitting_of(visit)
    _pack_files(visit, sitting)
    return visit.page("review/pack.html", formats=work.PACK_FORMATS, **_shared_context(sitting))


def pack_file(visit: Visit) -> Response:
    """The pack to download; or with no format, to read in the page."""
    if (form := visit.field("format")) not in ("", *work.PACK_FORMATS):
        raise HTTPException(404, "The pack is a web page, a workbook or a Word file.")
    files = _pack_files(visit, sitting_of(visit))
    return download(f"auditors-pack.{form}", files[form]) if form else embedded(str(files["html"]))


def stylesheet(visit: Visit) -> Response:
    """The styles of a paragraph's account, which the site uses too."""
    return Response(account_html.stylesheet(), media_type="text/css")


def _pack_files(visit: Visit, sitting: Sitting) -> dict[str, str | bytes]:
    subject = sitting.subject
    key = hashes(subject.files), signing.now().date()
    return visit.run_as_job("Making the auditor's pack", work.pack_files, subject, key=key)


def _without_leaving(visit: Visit) -> Callable[..., Any]:
    """A progress page would lose what was typed, so work that is not yet done is done here."""

    def awaited(title: str, job: Callable[..., Any], *arguments: object, key: object) -> Any:
        try:
            return visit.run_as_job(title, job, *arguments, key=key)
        except Unfinished:
            return job(*arguments)

    return awaited


def _onward(sitting: Sitting, item: Signable) -> str:
    """The URL of the next thing that needs a verdict, or of the overview if nothing does."""
    terms, due = sitting.subject.terms, sitting.due_after(item)
    return address_of(terms, due) if due else url("/review", terms=terms)


def _remember(response: Response, cookie: str, value: str) -> None:
    response.set_cookie(
        cookie, quote(value), _A_YEAR, path="/review", httponly=True, samesite="strict"
    )


def _asked_or_remembered(visit: Visit, field: str, cookie: str) -> str:
    remembered = unquote(visit.request.cookies.get(cookie, ""))
    return visit.field(field) if visit.fields(field) else remembered


def _stale_form_problems(seal: str, item: Signable) -> list[Problem]:
    """Why a form no longer shows an item as it stands: it changed, or gained a verdict."""
    changed = signing.changed_since(seal, item)
    causes = []
    if changed is None or changed not in ([], ["verdicts"]):
        where = joined([each for each in changed or [] if each != "verdicts"])
        causes.append(f"has changed since you opened it{f', in its {where}' if where else ''}")
    # The page of an earlier release did not say which verdicts it knew of.
    if (changed and "verdicts" in changed) or (changed == [] and signing.is_earlier_seal(seal)):
        given = signing.given_since(seal, item)
        causes += [f"since you opened it, {each.key} was {each}" for each in given]
    if changed and not causes:
        causes.append("has lost a verdict since you opened it")
    advice = "Nothing was recorded. Read it again as it now stands, then give your verdict."
    return [Problem(_name(item), each, advice if each is causes[-1] else "") for each in causes]


def _review(visit: Visit, item: Signable) -> Review:
    problems = []
    if (verdict := visit.field("verdict")) not in list(Verdict):
        problems.append(Problem("Your verdict", "is missing", "Choose approve, query or reject."))
    try:
        by = values.name(visit.field("by"))
    except values.BadValue as bad:
        problems.append(Problem("Your name", bad.cause, bad.suggestion))
    if problems:
        raise InputError(*problems)
    return signing.review_of(item, by, signing.now(), Verdict(verdict), visit.field("note"))


def _item_page(
    visit: Visit,
    sitting: Sitting,
    sent: Signable,
    status: int = 200,
    problems: Sequence[Problem] = (),
) -> Response:
    """The page that holds an item. Any `problems` are with the verdict that was sent for it."""
    items, item = sitting.matrix.signable, sitting.item(sent.place.paragraph)
    at = next(n for n, each in enumerate(items) if each is item)
    if isinstance(item, ParagraphRow):
        page, context = "paragraph", _paragraph_context(visit, sitting, item)
    else:
        modules = describe_files(engine.engine_logic(item.edition).files)
        page, context = "engine", {"summary": engine.SUMMARY, "modules": modules}
        context["a"] = account_macros(WorkbenchHost(sitting.subject.terms, item.key))
    return visit.page(
        f"review/{page}.html",
        status,
        item=item,
        name=_name(item),
        before=items[at - 1] if at else None,
        after=next(iter(items[at + 1 :]), None),
        due=sitting.due_after(item),
        by=_asked_or_remembered(visit, "by", _REVIEWER),
        sent=sent,
        verdict=visit.field("verdict") if status == 422 else "",
        problems=problems,
        **(_shared_context(sitting) | context),
    )


def _paragraph_context(visit: Visit, sitting: Sitting, row: ParagraphRow) -> dict[str, Any]:
    has_rules = any(each.rules for each in [row, *row.sentences])
    terms, problems = sitting.subject.terms, list[Problem]()
    case_values = None
    if visit.desk.case and has_rules:
        bidder, lot = (_asked_or_remembered(visit, *each) for each in _PICKED.items())
        try:
            case_values = CaseValues(visit.desk.case.load(terms), sitting.edition, bidder, lot)
        except InputError as error:
            problems += error.problems
    host = WorkbenchHost(terms, row.key, case_values)
    return {
        "a": account_macros(host),
        "account": paragraph_account(sitting.matrix, row),
        "host": host,
        "has_rules": has_rules,
        "case_problems": problems,
        "readings_disclaimer": register.DISCLAIMER,
    }


def _shared_context(sitting: Sitting) -> dict[str, Any]:
    """What every page says of the review as a whole."""
    return {
        "a": account_macros(Host()),
        "sitting": sitting,
        "seal": signing.seal,
        "address": partial(address_of, sitting.subject.terms),
        "terms": sitting.subject.terms,
        "edition": label(sitting.edition),
        "inheritance": inheritance(sitting.edition),
        "source": next(iter(sitting.matrix.sources), None),
        "states": Counter(each.review for each in sitting.matrix.signable),
    }


def _name(item: Signable) -> str:
    if isinstance(item, SentenceRow):
        return f"Sentence {item.key}"
    if not isinstance(item, ParagraphRow):
        return "The engine"
    number = item.place.paragraph
    return f"Paragraph {number}" if number[0].isdigit() else number


ROUTES = [
    get("/review", overview),
    post("/review/text", open_text),
    post("/review/close-text", close_text),
    get("/review/paragraph", paragraph),
    post("/review/paragraph", sign),
    get("/review/signed", signed),
    get("/review/account.css", stylesheet),
    get("/review/pack", pack),
    get("/review/pack/file", pack_file),
]
