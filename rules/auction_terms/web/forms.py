"""Read a posted form within a size limit, without writing any of it to disk."""

from collections.abc import AsyncGenerator
from typing import NamedTuple

from starlette.exceptions import HTTPException
from starlette.formparsers import FormParser, MultiPartException, MultiPartParser
from starlette.requests import Request

_MOST_FIELDS = 100_000


class Upload(NamedTuple):
    """A file, under the name that the sender gave it."""

    name: str
    content: bytes


Form = list[tuple[str, str | Upload]]


async def read_form(request: Request, most_bytes: int) -> Form:
    """The form's fields, in order. Too long a body is a 413, and a damaged one a 400."""
    body = limited_body(request, most_bytes)
    parser: FormParser | MultiPartParser
    if request.headers.get("content-type", "").lower().startswith("multipart/form-data"):
        parser = MultiPartParser(
            request.headers, body, max_fields=_MOST_FIELDS, max_part_size=most_bytes
        )
        parser.spool_max_size = most_bytes
    else:
        parser = FormParser(
            request.headers, body, max_fields=_MOST_FIELDS, max_part_size=most_bytes
        )
    try:
        sent = await parser.parse()
    except (MultiPartException, ValueError):
        raise HTTPException(400, "The form arrived damaged. Go back and send it again.") from None
    form: Form = []
    for name, value in sent.multi_items():
        if isinstance(value, str):
            form.append((name, value.replace("\r\n", "\n")))
        elif value.filename:  # a file control that was left empty sends a part with no name
            form.append((name, Upload(value.filename, await value.read())))
    await sent.close()
    return form


async def limited_body(request: Request, most_bytes: int) -> AsyncGenerator[bytes, None]:
    """The body in pieces, refused as soon as it is known to be too long."""
    size = f"{most_bytes // 2**20} MB" if most_bytes >= 2**20 else f"{most_bytes:,} bytes"
    refusal = HTTPException(413, f"What was sent is over the limit of {size}, and was not kept.")
    declared = request.headers.get("content-length", "")
    if declared.isdecimal() and int(declared) > most_bytes:
        raise refusal
    received = 0
    async for piece in request.stream():
        received += len(piece)
        if received > most_bytes:
            raise refusal
        yield piece
