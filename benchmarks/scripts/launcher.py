"""Run a command, and write its seconds, peak MB and processor seconds to a file.

Usage: python launcher.py FILE COMMAND...
"""

import os
import sys
import time

report, *command = sys.argv[1:]
started = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawnp(command[0], command, os.environ), 0)
processor = usage.ru_utime + usage.ru_stime
with open(report, "w") as file:  # noqa: PTH123
    print(time.perf_counter() - started, usage.ru_maxrss / 1024, processor, file=file)
sys.exit(os.waitstatus_to_exitcode(status))
