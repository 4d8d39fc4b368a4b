"""Compile every module that has a .pxd beside it, or none of them."""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from jgo.constants import MAVEN_CENTRAL_URL
from setuptools import Extension, find_packages, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

SHARED_RUNTIME = "safeflow_neo4j._cython_runtime"
DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,  # annotations are for mypy; C types come from the .pxd files
    "infer_types": True,
    "initializedcheck": False,
    "wraparound": False,  # with bounds checks left on, a stray -1 is an IndexError
}


class BuildAllOrNothing(build_ext):
    """Compiled modules link to one another, so a partial build would not import."""

    def run(self) -> None:
        self.parallel = os.cpu_count()
        try:
            super().run()
        except (BaseError, CCompilerError) as error:
            self.warn(f"installing without compiled modules, which is slower: {error}")
            for extension in self.extensions:
                filename = self.get_ext_filename(extension.name)
                Path(self.build_lib, filename).unlink(missing_ok=True)
            self.extensions = self.distribution.ext_modules = []


def extension(name: str, source: Path) -> Extension:
    # Cython's error paths make small methods look too large to inline.
    flags = [] if os.name == "nt" else ["-O2", "-ftree-vectorize", "-finline-limit=600", "-g0"]
    return Extension(name, [str(source)], extra_compile_args=flags)


# This address is all that users would need jgo for, so it is taken now and jgo is not installed.
Path("safeflow_neo4j/server/jars/maven_central.url").write_text(MAVEN_CENTRAL_URL)

modules = [
    extension(".".join(types.with_suffix("").parts), types.with_suffix(".py"))
    for types in sorted(Path("safeflow_neo4j").rglob("*.pxd"))
]
setup(
    packages=[
        *find_packages(include=["safeflow_neo4j*"]),
        *("safeflow_neo4j.cypher", "safeflow_neo4j.cypher.store"),  # from cypher/
    ],
    ext_modules=cythonize(
        [*modules, extension(SHARED_RUNTIME, Path("_cython_runtime.c"))],
        nthreads=os.cpu_count() if sys.platform == "linux" else 0,  # elsewhere it would not fork
        build_dir="build/cython",
        compiler_directives=DIRECTIVES,
        shared_utility_qualified_name=SHARED_RUNTIME,
    ),
    cmdclass={"build_ext": BuildAllOrNothing},
)
