"""The entry point of the `auction-terms` command, and of `python -m auction_terms`."""

import atexit
import gc
import sys


def main() -> int:
    """Run the command in a process of its own. Another program calls `cli.main` instead."""
    is_server = "serve" in sys.argv[1:3]  # `serve` or `drill serve`
    if not is_server:
        # A run makes many objects and frees few, so collecting garbage at the usual rate is
        # wasted time, and so is a last collection at exit.
        gc.set_threshold(200_000)
        atexit.register(gc.freeze)
    from auction_terms import cli  # only now, since importing makes many objects too

    return cli.main()


if __name__ == "__main__":
    raise SystemExit(main())
