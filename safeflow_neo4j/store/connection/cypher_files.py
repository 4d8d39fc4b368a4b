"""Read the Cypher statements that the store runs, from `cypher/store/`."""

from functools import cache
from importlib.resources import files


@cache
def statement(name: str) -> str:
    folder = files("safeflow_neo4j.cypher")
    file = folder / "schema.cypher" if name == "schema" else folder / "store" / f"{name}.cypher"
    return file.read_text(encoding="utf-8")
