"""Read mutated inputs, each under a cap on memory and time. Each must give a result or status 2."""

import logging
import os
import resource
import signal
import sys
import traceback
from argparse import ArgumentParser
from multiprocessing import Process, Value

import safeflow_neo4j as safeflow

from .mutants import mutant

MAX_BYTES = 2 << 30
MAX_SECONDS = 20
INPUTS_PER_PROCESS = 20_000
UNEXPECTED = 4


def read_all(numbers, current):
    logging.disable()
    resource.setrlimit(resource.RLIMIT_AS, (MAX_BYTES, MAX_BYTES))
    for number in numbers:
        current.value = number
        signal.alarm(MAX_SECONDS)  # its default action ends even a loop in compiled code
        try:
            mutant(number).run()
        except safeflow.InputError:
            pass
        except Exception:
            traceback.print_exc(limit=-3)
            os._exit(UNEXPECTED)


def failures(numbers):
    """Yield the number and the exit code of each mutant that ended its process."""
    while numbers:
        current, part = Value("q", numbers[0], lock=False), numbers[:INPUTS_PER_PROCESS]
        process = Process(target=read_all, args=(part, current))
        process.start()
        process.join()
        if process.exitcode:
            yield current.value, process.exitcode
        numbers = range(current.value + 1, numbers.stop)


def main():
    parser = ArgumentParser("python -m tests.fuzzing", description=__doc__)
    parser.add_argument("--inputs", type=int, default=1_000_000)
    parser.add_argument("--first", type=int, default=0, help="the number of the first mutant")
    given, failed = parser.parse_args(), 0
    for number, code in failures(range(given.first, given.first + given.inputs)):
        print(f"mutant {number} ended with {code}: {mutant(number)}", flush=True)
        failed += 1
    build = "compiled" if safeflow.is_compiled() else "not compiled"
    print(f"{given.inputs:,} inputs, {build}, {failed:,} failures")
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main())
