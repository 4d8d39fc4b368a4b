"""The inputs, made once in a scratch folder."""

import gzip
from pathlib import Path
from typing import NamedTuple

from .generator import catfish_lines

SRR = "SRR020730"
SRR_FILE = f"sparse_quant_{SRR}.graph.gz"


class Inputs(NamedTuple):
    data: Path | None
    """The folder of the real data, if there is one."""
    scratch: Path

    @property
    def output(self) -> Path:
        return self.scratch / "output"

    @property
    def many(self) -> str:
        """Name the input of many small graphs: the real one, or else one of its size."""
        return SRR if self.real(SRR_FILE) else "genes 40000"

    def real(self, name: str) -> Path | None:
        return (self.data / name).absolute() if self.data and (self.data / name).exists() else None

    def unpacked(self, name: str) -> Path | None:
        """Copy a compressed file of the real data, if it is there, since peers need it plain."""
        if (packed := self.real(name)) is None:
            return None
        path = self.scratch / packed.stem
        path.write_bytes(gzip.decompress(packed.read_bytes()))
        return path

    def file(self, name: str) -> Path:
        """Take `SRR020730` or a shape and a size. With ` x10`, the file is ten times over."""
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
