"""The inputs, made once in a scratch folder."""

import gzip
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

REAL = "SRR020730"


class Inputs(NamedTuple):
    shared: Path
    scratch: Path

    @property
    def output(self) -> Path:
        return self.scratch / "output"

    def file(self, name: str) -> Path:
        """Take `SRR020730`, `SRR020730 x10`, or arguments of make_graph.py such as `comb 1000`."""
        path = self.scratch / f"{name.replace(' ', '-')}.graph"
        if path.exists():
            return path
        kind, _, size = name.partition(" ")
        if kind == REAL:
            packed = self.shared / "data" / f"sparse_quant_{REAL}.graph.gz"
            path.write_bytes(gzip.decompress(packed.read_bytes()) * int(size.lstrip("x") or 1))
        else:
            with path.open("wb") as file:
                generator = [sys.executable, self.shared / "make_graph.py", kind, size]
                subprocess.run(generator, stdout=file, check=True)
        return path
