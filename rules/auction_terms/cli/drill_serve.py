"""`auction-terms drill serve`: check the TLS flags, and serve a drill."""

import ssl
from argparse import ArgumentParser, Namespace
from ipaddress import ip_address
from pathlib import Path

from auction_terms.cli.streams import show, tell
from auction_terms.dms.drill import Drill
from auction_terms.model.problems import InputError, Problem


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("database", metavar="DATABASE", type=Path, help="made by `drill new`")
    parser.add_argument(
        "--host",
        default="127.0.0.1",
        help="listen at this address; one that other machines can reach needs TLS",
    )
    parser.add_argument(
        "--port", metavar="N", type=int, default=0, help="listen here; by default on any free port"
    )
    parser.add_argument(
        "--certificate", metavar="FILE", type=Path, help="serve TLS with this PEM certificate chain"
    )
    parser.add_argument(
        "--key", metavar="FILE", type=Path, help="its private key, unless that file holds it too"
    )
    parser.add_argument(
        "--proxy",
        metavar="ADDRESS",
        help="the IP address of a proxy that does the TLS; no other sender is answered",
    )


def execute(arguments: Namespace) -> int:
    # The other drill commands share this parser, and should not wait for a web server to load.
    from auction_terms.web.drill.access import AccessControl
    from auction_terms.web.drill.app import application
    from auction_terms.web.drill.connections import TimedConnection
    from auction_terms.web.listening import address_of, listen, serve

    _check_tls(arguments)
    certificate, key = arguments.certificate, arguments.key
    with Drill(arguments.database) as drill, listen(arguments.port, arguments.host) as listener:

        def announce() -> None:
            show(f"{address_of(listener, 'https' if certificate else 'http')}\n")
            tell("The drill is being served. Ctrl-C stops it, and loses nothing.")
            for warning in drill.storage_warnings:
                tell(warning)

        app = application(AccessControl(drill), arguments.proxy)
        serve(
            app, listener, announce, http=TimedConnection, ssl_certfile=certificate, ssl_keyfile=key
        )
    return 0


def _check_tls(arguments: Namespace) -> None:
    """Refuse flags under which secrets and sealed bids would leave the machine unencrypted."""
    if arguments.key and not arguments.certificate:
        raise InputError(Problem("--key", "has no certificate", "Add --certificate FILE."))
    if arguments.certificate:
        _check_certificate(arguments.certificate, arguments.key)
    if arguments.proxy is not None:
        _check_proxy(arguments.proxy)
    if not (arguments.certificate or arguments.proxy or _is_loopback(arguments.host)):
        cause = "can be reached from other machines, and secrets would travel unencrypted"
        advice = "Add --certificate and --key, or --proxy if a proxy does the TLS."
        raise InputError(Problem(f"--host {arguments.host}", cause, advice))


def _is_loopback(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def _check_proxy(proxy: str) -> None:
    try:
        ip_address(proxy)
    except ValueError:
        advice = "Give the address that the proxy connects from, such as 127.0.0.1."
        raise InputError(Problem(f"--proxy {proxy}", "is not an IP address", advice)) from None


def _check_certificate(certificate: Path, key: Path | None) -> None:
    try:
        ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER).load_cert_chain(certificate, key, password="")
    except OSError as error:
        cause = "not a certificate with its key" if isinstance(error, ssl.SSLError) else None
        place = f"{certificate} and {key}" if key else str(certificate)
        advice = "Give a PEM certificate, and its own PEM key with no passphrase."
        raise InputError(Problem(place, cause or f"{error.strerror}", advice)) from None
