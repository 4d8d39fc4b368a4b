"""The reads on one strand of one locus, as counts of where their blocks begin and stop."""

from ...graphs.arrays import int32s, resized

PAGE_BITS = 7
PAGE = 1 << PAGE_BITS


class Coverage:
    """Positions count from the start of the locus, and a `stop` is the first base beyond.

    Most of a locus is intron, so counts are kept in pages, and only for the pages that have any.
    After `accumulate`, `positions` lists where any block begins or stops. For each of them,
    `through` counts the reads that run on from the base before, and `depth` those from there on.
    """

    def __init__(self) -> None:
        self.page_of = int32s(64)  # plus one, so that zero is no page
        self.counts = int32s(2 * PAGE)
        self.pages: list[int] = []
        self.junctions: dict[int, int] = {}
        self.positions, self.through, self.depth = int32s(0), int32s(0), int32s(0)

    def add_block(self, start: int, stop: int, reads: int) -> None:
        begins = self._slot(start)
        stops = self._slot(stop) + 1
        self.counts[begins] += reads
        self.counts[stops] += reads

    def add_junction(self, start: int, stop: int, reads: int) -> None:
        key = start << 32 | stop
        self.junctions[key] = self.junctions.get(key, 0) + reads

    def introns(self) -> dict[tuple[int, int], int]:
        return {divmod(key, 1 << 32): reads for key, reads in sorted(self.junctions.items())}

    def accumulate(self) -> None:
        size = PAGE * len(self.pages)
        self.positions, self.through, self.depth = int32s(size), int32s(size), int32s(size)
        events = depth = 0
        for page in sorted(self.pages):
            for position in range(page * PAGE, (page + 1) * PAGE):
                slot = self._slot(position)
                if self.counts[slot] or self.counts[slot + 1]:
                    depth -= self.counts[slot + 1]
                    self.positions[events], self.through[events] = position, depth
                    depth += self.counts[slot]
                    self.depth[events] = depth
                    events += 1
        self.positions = resized(self.positions, events)

    def stretches(self, widest_gap: int) -> list[tuple[int, int]]:
        """Return the stretches that reads cover, with narrow gaps bridged."""
        found, start, last = [], self.positions[0], len(self.positions) - 1
        for event in range(last + 1):
            if self.depth[event]:
                continue
            if event == last or self.positions[event + 1] - self.positions[event] > widest_gap:
                found.append((start, self.positions[event]))
                start = self.positions[min(event + 1, last)]
        return found

    def crossing(self, position: int) -> int:
        """Count the reads that run unspliced from the base before into this one."""
        event = self._event_at(position)
        return self.through[event] if self.positions[event] == position else self.depth[event]

    def clear(self) -> None:
        for slot in range(2 * PAGE * len(self.pages)):
            self.counts[slot] = 0
        for page in self.pages:
            self.page_of[page] = 0
        self.pages.clear()
        self.junctions.clear()

    def _event_at(self, position: int) -> int:
        """Return the last event up to a position."""
        low, high = 0, len(self.positions)
        while high - low > 1:
            middle = (low + high) // 2
            if self.positions[middle] <= position:
                low = middle
            else:
                high = middle
        return low

    def _slot(self, position: int) -> int:
        page = position >> PAGE_BITS
        if page >= len(self.page_of):
            self.page_of = resized(self.page_of, 2 * page)
        if not self.page_of[page]:
            self.pages.append(page)
            self.page_of[page] = len(self.pages)
            if 2 * PAGE * len(self.pages) > len(self.counts):
                self.counts = resized(self.counts, 2 * len(self.counts))
        return 2 * (PAGE * (self.page_of[page] - 1) + (position & PAGE - 1))
