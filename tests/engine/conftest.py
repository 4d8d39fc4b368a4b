import importlib
import shutil
import sys
from pathlib import Path

import pytest

import safeflow_neo4j

from ..support import REPRESENTATIONS


@pytest.fixture(scope="session", params=["compiled", "uncompiled"])
def package(request, tmp_path_factory):
    """The package as it is built, and a copy of its source under another name."""
    if request.param == "compiled":
        if not safeflow_neo4j.is_compiled():
            pytest.skip("the package was built without a C compiler")
        yield safeflow_neo4j
        return
    folder = tmp_path_factory.mktemp("source")
    built = shutil.ignore_patterns("*.so", "*.pyd", "__pycache__")
    shutil.copytree(Path(safeflow_neo4j.__file__).parent, folder / "uncompiled", ignore=built)
    sys.path.append(str(folder))
    copy = importlib.import_module("uncompiled")
    assert not copy.is_compiled()
    yield copy
    sys.path.remove(str(folder))


@pytest.fixture(scope="session", params=REPRESENTATIONS)
def representation(request):
    return request.param
