"""Shorten long names for a picture, so that they can still be told apart."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

GAP = "…"


def short_names(names: Sequence[str], characters: int) -> list[str]:
    """Leave out of each long name what it shares with others. Different names stay different.

    A name keeps its two ends if that is enough, and else also the place where it first differs.

    >>> short_names(["Alder", "0x86f75c4af516b50ce16bf6be5433b14593e0ce63"], 11)
    ['Alder', '0x86f…0ce63']
    >>> short_names(["first-national-east-branch", "first-national-west-branch"], 13)
    ['fir…east-…nch', 'fir…west-…nch']
    """
    kept = characters - len(GAP)
    by_ends: dict[str, list[str]] = defaultdict(list)
    for name in sorted(set(names)):
        ends = name[: (kept + 1) // 2] + GAP + name[len(name) - kept // 2 :]
        by_ends[name if len(name) <= characters else ends].append(name)
    short = {alike[0]: ends for ends, alike in by_ends.items() if len(alike) == 1}
    taken = set(by_ends)
    for alike in (alike for alike in by_ends.values() if len(alike) > 1):
        place = _shared(alike[0], alike[-1])
        for number, name in enumerate(alike):
            forms = _forms(name, place, characters, number)
            short[name] = next(form for form in forms if form == name or form not in taken)
            taken.add(short[name])
    return [short[name] for name in names]


def _shared(first: str, last: str) -> int:
    """Return the length of the beginning that two names share, less a number that it would cut."""
    pairs = enumerate(zip(first, last, strict=False))
    place = next((at for at, (a, b) in pairs if a != b), len(first))
    return max(len(first[:place].rstrip("0123456789")), place - 2)


def _forms(name: str, place: int, characters: int, number: int) -> Iterator[str]:
    """Yield ways to write a name that differs from others from `place` on, the best first."""
    if len(name) <= characters:
        yield name
    end = (characters - 2) // 3
    middle = characters - 2 - 2 * end
    if place <= end:
        form = name[: characters - 1 - end] + GAP + name[len(name) - end :]
    elif place + middle + 1 + end >= len(name):
        form = name[:end] + GAP + name[-(characters - 1 - end) :]
    else:
        form = GAP.join([name[:end], name[place : place + middle], name[len(name) - end :]])
    yield form
    while True:  # names that differ in several places far apart
        number += 1
        yield f"{form[: characters - 1 - len(str(number))]}#{number}"
