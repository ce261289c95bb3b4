"""`auction-terms drill serve`."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from auction_terms.cli.streams import show, tell
from auction_terms.dms.drill import Drill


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
    from auction_terms.web.drill.app import application
    from auction_terms.web.drill.door import Door
    from auction_terms.web.drill.transport import Transport
    from auction_terms.web.listening import address_of, listen, serve

    transport = Transport(arguments.host, arguments.certificate, arguments.key, arguments.proxy)
    transport.check()
    with Drill(arguments.database) as drill, listen(arguments.port, transport.host) as listener:

        def announce() -> None:
            show(f"{address_of(listener, transport.scheme)}\n")
            tell("The drill is being served. Ctrl-C stops it, and loses nothing.")

        app = application(Door(drill), transport.proxy)
        serve(
            app, listener, announce, ssl_certfile=transport.certificate, ssl_keyfile=transport.key
        )
    return 0
