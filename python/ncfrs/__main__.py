"""The commands `ncfrs` and `ncfrs-vroom`."""

import signal
import sys
from collections.abc import Callable

from . import _native


def _run(command: Callable[[list[str]], int], name: str) -> None:
    # Python's own handler would run only after the command.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.exit(command([name, *sys.argv[1:]]))


def main() -> None:
    _run(_native.run_command, "ncfrs")


def vroom() -> None:
    _run(_native.run_vroom, "ncfrs-vroom")


if __name__ == "__main__":
    main()
