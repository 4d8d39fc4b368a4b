"""Quote users' names, so that no terminal, spreadsheet or parser takes them for anything else."""

import re
from collections.abc import Sequence

FORMULA_STARTS = ("=", "+", "-", "@")


def printable(text: str) -> str:
    r"""Escape whatever a terminal would act on.

    >>> print(printable("a\x9b2J é"))
    a\u009b2J é
    """
    if text.isprintable():
        return text
    import json

    return "".join([c if c.isprintable() else json.dumps(c)[1:-1] for c in text])


def shortened(text: str, characters: int) -> str:
    return text if len(text) <= characters else f"{text[: characters - 1]}…"


def quoted(name: str) -> str:
    """Write a name as a JSON string if it would be ambiguous in a list separated by spaces.

    >>> print(quoted("007"), quoted("exon 1"), quoted("#2"))
    007 "exon 1" "#2"
    """
    if name.isprintable() and " " not in name and name[:1] not in '"#':
        return name
    escaped = name.replace("\\", "\\\\").replace('"', '\\"')
    return f'"{printable(escaped)}"'


def joined(names: Sequence[str]) -> str:
    line = " ".join(names)
    is_plain = line.isprintable() and '"' not in line and "#" not in line and all(names)
    return line if is_plain and line.count(" ") < len(names) else " ".join(map(quoted, names))


def split_names(line: str) -> list[str]:
    """Undo `joined`. Raise `ValueError` if a quoted name is malformed."""
    import json

    words = re.findall(r'"(?:[^"\\]|\\.)*"|\S+', line)
    return [json.loads(word) if word[0] == '"' else word for word in words]


def text_cell(text: str) -> str:
    text = printable(text)
    if text.lstrip().startswith(FORMULA_STARTS):
        text = f"'{text}"
    return '"' + text.replace('"', '""') + '"' if '"' in text else text
