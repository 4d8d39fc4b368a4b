"""`python -m safeflow_neo4j` is the `safeflow` command."""

import sys

from .cli.main import command

if __name__ == "__main__":
    sys.exit(command())
