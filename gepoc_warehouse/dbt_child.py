"""dbt's own command line, which ends when the `gepoc` that started it is killed."""

import os
import sys
import threading


def _exit_when_input_closes() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


if __name__ == "__main__":
    threading.Thread(target=_exit_when_input_closes, daemon=True).start()
    from dbt.cli.main import cli

    cli()
