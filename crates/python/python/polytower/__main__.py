"""The `polytower` command."""

import signal
import sys

from . import _core


def main() -> int:
    """Runs the command with the arguments of this process, and returns its exit status."""
    # Python's handler only sets a flag, which the command would never look at.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _core.run(["polytower", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
