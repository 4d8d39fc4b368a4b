"""The entry point, and the one place where errors become messages and exit statuses."""

import gc
import os
import sys
from collections.abc import Sequence
from contextlib import redirect_stderr
from io import StringIO

from .. import InputError, SafeflowError
from .arguments import parse_arguments
from .terminal import say

BAD_INPUT, DATABASE_TROUBLE, UNFORESEEN, INTERRUPTED, BROKEN_PIPE = 2, 3, 4, 130, 141


def command() -> int:
    """Run the `safeflow` command as a process of its own, and return its exit status."""
    status = main()
    gc.freeze()  # Python then exits without a last collection: 11% of `compute` on a small file
    return status


def main(argv: Sequence[str] | None = None) -> int:
    try:
        arguments = parse_arguments(argv)
        # Notes, summaries and progress all go to standard error. Errors are printed after this.
        with redirect_stderr(StringIO() if "quiet" in arguments else sys.stderr):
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
