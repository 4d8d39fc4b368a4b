"""The input files of the benchmarks: real data, and graphs generated in a scratch folder."""

import gzip
from pathlib import Path
from typing import NamedTuple

from .graph_generator import catfish_lines

SRR = "SRR020730"
SRR_FILE = f"sparse_quant_{SRR}.graph.gz"


class Inputs(NamedTuple):
    data: Path | None
    """The folder of the real data, if there is one."""
    scratch: Path

    @property
    def output(self) -> Path:
        """The file that takes the standard output of a measured command."""
        return self.scratch / "output"

    @property
    def many_graphs(self) -> str:
        """The name of the input with many small graphs: SRR020730, or else a generated one."""
        return SRR if self.real(SRR_FILE) else "genes 40000"

    def real(self, name: str) -> Path | None:
        """Return the path of a file of the real data, or None if it is missing."""
        return (self.data / name).absolute() if self.data and (self.data / name).exists() else None

    def unpacked(self, name: str) -> Path | None:
        """Decompress a file of the real data for tools that cannot, or return None if missing."""
        if (packed := self.real(name)) is None:
            return None
        path = self.scratch / packed.stem
        path.write_bytes(gzip.decompress(packed.read_bytes()))
        return path

    def file(self, name: str) -> Path:
        """Return the graph file of this name, writing it on first use.

        The name is `SRR020730`, or a shape and a size such as `braid 1000`. The suffix ` x10`
        repeats the file ten times.
        """
        path = self.scratch / f"{name.replace(' ', '-')}.graph"
        if path.exists():
            return path
        if name.endswith(" x10"):
            path.write_bytes(self.file(name.removesuffix(" x10")).read_bytes() * 10)
        elif name == SRR:
            self.unpacked(SRR_FILE).rename(path)
        else:
            shape, size = name.split()
            with path.open("w") as file:
                file.writelines(catfish_lines(shape, int(size)))
        return path
