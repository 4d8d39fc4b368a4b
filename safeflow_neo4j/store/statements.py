"""Cypher lives in files. This finds them."""

from functools import cache
from importlib.resources import files
from importlib.resources.abc import Traversable


def cypher_folder() -> Traversable:
    return files("safeflow_neo4j.cypher")


@cache
def statement(name: str) -> str:
    return cypher_folder().joinpath("store", f"{name}.cypher").read_text(encoding="utf-8")
