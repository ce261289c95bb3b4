"""The entry point of the `auction-terms` command, and of `python -m auction_terms`."""

import atexit
import gc
import os
import sys


def main() -> int:
    """Run the command in a process of its own. Another program calls `cli.main` instead."""
    is_server = "serve" in sys.argv[1:3]  # `serve` or `drill serve`
    status: int | None = None

    def leave() -> None:
        # Python would next free every object, one by one. The command has flushed its output.
        if status is not None:
            os._exit(status)

    if not is_server:
        # A run makes many objects and frees few, so collecting garbage at the usual rate is
        # wasted time.
        gc.set_threshold(200_000)
        atexit.register(leave)  # before any library's, so that it is called after them
    from auction_terms import cli  # only now, since importing makes many objects too

    status = cli.main()
    return status


if __name__ == "__main__":
    raise SystemExit(main())
