"""The `mixhawkes` command."""

import os
import signal
import subprocess
import sys

from . import _java
from ._errors import JavaError


def main() -> int:
    try:
        command = _java.command()
    except JavaError as fault:
        print(f"Error: {fault}", file=sys.stderr)
        return 2
    # Java cannot ask which of its streams is a terminal.
    if os.isatty(2):
        command.append("-Dmixhawkes.terminal=true")
    if os.isatty(1):
        command.append("-Dmixhawkes.terminalOutput=true")
    command += ["-jar", str(_java.JAR), *sys.argv[1:]]
    if os.name != "nt":
        os.execve(command[0], command, _java.environment())
    # Windows cannot replace a process. Java hears Ctrl-C too, and saves its checkpoint.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main())
