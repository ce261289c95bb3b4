"""Where a drill may listen: secrets and sealed bids leave the machine only under TLS."""

import ssl
from ipaddress import ip_address
from pathlib import Path
from typing import NamedTuple

from auction_terms.model.problems import InputError, Problem


class Transport(NamedTuple):
    """The address to listen at, and who does the TLS, if anyone."""

    host: str
    certificate: Path | None = None
    key: Path | None = None
    proxy: str | None = None

    @property
    def scheme(self) -> str:
        return "https" if self.certificate else "http"

    def check(self) -> None:
        """Raise an `InputError` unless it is safe, and can be used."""
        if self.key and not self.certificate:
            raise InputError(Problem("--key", "has no certificate", "Add --certificate FILE."))
        if self.certificate:
            _check_certificate(self.certificate, self.key)
        if self.proxy is not None:
            _check_proxy(self.proxy)
        if not (self.certificate or self.proxy or _is_loopback(self.host)):
            cause = "can be reached from other machines, and secrets would travel unencrypted"
            advice = "Add --certificate and --key, or --proxy if a proxy does the TLS."
            raise InputError(Problem(f"--host {self.host}", cause, advice))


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
