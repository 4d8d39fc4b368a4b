"""The entry point, and the one place where errors become messages and exit statuses."""

import gc
import os
import sys
from collections.abc import Sequence

from .. import InputError, SafeflowError
from .arguments import parse_arguments
from .terminal import say

BAD_INPUT, DATABASE_TROUBLE, UNFORESEEN, INTERRUPTED, BROKEN_PIPE = 2, 3, 4, 130, 141

REUSED_BYTES = 31 << 20
"""Once glibc has freed a block this large, it reuses smaller ones in place of mapping new pages."""


def command() -> int:
    """Run as a process of our own. We make few cycles, so their collection is mostly waste."""
    gc.set_threshold(100_000)
    bytes(REUSED_BYTES)
    status = main()
    gc.freeze()  # spares the exit a last round
    return status


def main(argv: Sequence[str] | None = None) -> int:
    try:
        arguments = parse_arguments(argv)
        status: int | None = arguments.handler(arguments)
        sys.stdout.flush()
    except SafeflowError as error:
        say(f"safeflow: {error}")
        return BAD_INPUT if isinstance(error, InputError) else DATABASE_TROUBLE
    except MemoryError:
        say("safeflow: out of memory; --representation optimal needs the least")
        return BAD_INPUT
    except KeyboardInterrupt:
        say("safeflow: interrupted")
        return INTERRUPTED
    except OSError as error:
        # Python flushes standard output at exit, and would complain a second time.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return BROKEN_PIPE
        say(f"safeflow: {error}")
        return BAD_INPUT
    except Exception:  # left to Python, the status would be 1, which means "unsafe"
        from traceback import print_exc

        print_exc()
        say("safeflow: this error was not foreseen; please report it, with the lines above")
        return UNFORESEEN
    return status or 0
