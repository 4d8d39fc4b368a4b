"""Maximum flows in exact integers, by the push-relabel method of Goldberg and Tarjan.

Supply is pushed downhill, towards the demands. A node's *height* estimates its distance from them,
and now and then one search makes all heights exact. Supply that cannot reach a demand stays where
it is, so only the flow's value is found.

A solved flow can be changed, solved again and rolled back. Such a change is first worked on nearby,
with a search of the whole graph only if that fails, so it seldom costs more than its surroundings.

doi:10.1145/48014.61051
"""

from contextlib import nullcontext
from types import SimpleNamespace

from ..base.progress import silent
from .arrays import Ints, copied, int32s, int64s, uint8s

try:
    import cython
except ImportError:  # uncompiled code does not need Cython
    cython = SimpleNamespace(nogil=nullcontext())

FIRST_EFFORT = 64
NEARBY_SHARE = 16
"""Work stays nearby until the number of raised heights is this share of the number of nodes."""
SEARCH_PER_EFFORT = 2
NODES_AT_ONCE = 256


class MaxFlow:
    """An edge is an arc at its tail, and a `twin` at its head that takes back what it has carried.

    A node's arcs lie together, from its `start`. An arc's `feeder` is its head if its twin has
    `room`, and else `size`, a number that every search counts as seen. A `supply` is negative where
    it is a demand. A node whose height is `size` has no known route to a demand. `active` is a ring
    of the nodes that have supply and wait for their turn.
    """

    def __init__(self, nodes: int, tails: Ints, heads: Ints, capacities: Ints) -> None:
        self.size, arcs = nodes, 2 * len(tails)
        self.start, self.current = int32s(nodes + 1), int32s(nodes)
        self.head, self.twin, self.arc_of = int32s(arcs), int32s(arcs), int32s(len(tails))
        self.room, self.feeder, self.is_twin = int64s(arcs), int32s(arcs), uint8s(arcs)
        self.supply, self.height = int64s(nodes), int32s(nodes, nodes)
        self.active, self.first_active, self.active_count = int32s(nodes), 0, 0
        self.queue, self.is_seen = int32s(nodes + 1), uint8s(nodes + 1)
        self.degree, self.found = int32s(NODES_AT_ONCE), int32s(arcs)
        self.changed, self.changed_count, self.is_changed = int32s(nodes), 0, uint8s(nodes)
        self.changed_arcs, self.changed_arc_count = int32s(arcs), 0
        self.is_changed_arc = uint8s(arcs)
        self.saved_room, self.saved_supply, self.saved_height = int64s(0), int64s(0), int32s(0)
        self.saved_sources: list[int] = []
        self.supply_left, self.effort, self.has_new_heights = 0, FIRST_EFFORT, False
        self.is_seen[self.size] = True
        self._add_edges(tails, heads, capacities)

    def add_supply(self, node: int, amount: int) -> None:
        if amount:
            self._note_node(node)
        before = self.supply[node]
        self.supply[node] = before + amount
        self.supply_left += max(before + amount, 0) - max(before, 0)
        if before + amount < 0:
            self.height[node] = 0

    def carried(self, edge: int) -> int:
        return self.room[self.twin[self.arc_of[edge]]]

    def remove_edge(self, edge: int) -> None:
        """Take an edge out. Its flow becomes a supply at its tail, and a demand at its head."""
        self._remove(self.arc_of[edge])

    def remove_node(self, node: int) -> None:
        for arc in range(self.start[node], self.start[node + 1]):
            self._remove(self.twin[arc] if self.is_twin[arc] else arc)
        self.add_supply(node, -self.supply[node])

    def solve(self) -> int:
        """Move all the supply that can reach a demand, and return how much is left."""
        is_busy = True
        while is_busy:
            with cython.nogil:
                is_busy = self._advance()
            silent("", 0, None)  # compiled code notices Ctrl-C only when it calls plain Python
        return self.supply_left

    def _advance(self) -> bool:
        """Do some work, and tell whether any remains."""
        self._queue_sources()
        could_move = self.active_count > 0
        self._push_for(self.effort)
        if self.supply_left == 0:
            return False
        if self._is_trapped(self.effort * SEARCH_PER_EFFORT):
            return False
        if could_move and self.effort * NEARBY_SHARE < self.size and not self.has_new_heights:
            self.effort *= 2
            return True
        self.measure_heights()
        self.effort = self.size // (2 * NEARBY_SHARE) + FIRST_EFFORT
        self._queue_sources()
        return self.active_count > 0

    def measure_heights(self) -> int:
        """Search back from the demands, and return how many nodes can reach one."""
        self.has_new_heights = True
        reached = settled = height = 0
        for node in range(self.size):
            self.current[node], self.height[node] = self.start[node], self.size
            self.is_seen[node] = self.supply[node] < 0
            self.queue[reached] = node
            reached += self.is_seen[node]
        while settled < reached:
            level_end = reached
            while settled < level_end:
                stop = min(settled + NODES_AT_ONCE, level_end)
                reached, settled = self._settle(settled, stop, height, reached), stop
            height += 1
        for node in range(self.size):
            self.is_seen[node] = False
        return reached

    def _settle(self, first: int, stop: int, height: int, reached: int) -> int:
        """Give some queued nodes their height, and queue their unseen feeders.

        The work is split into flat loops, in which the processor overlaps cache misses.
        """
        queue, start, found, is_seen = self.queue, self.start, self.found, self.is_seen
        for at in range(first, stop):
            self.height[queue[at]] = height
            self.degree[at - first] = start[queue[at] + 1] - start[queue[at]]
        count = 0
        for at in range(first, stop):
            arc = start[queue[at]]
            for step in range(self.degree[at - first]):
                found[count + step] = arc + step
            count += self.degree[at - first]
        for at in range(count):
            found[at] = self.feeder[found[at]]
        for at in range(count):
            queue[reached] = node = found[at]
            reached += 1 - is_seen[node]
            is_seen[node] = True
        return reached

    def is_cut_off(self, node: int) -> bool:
        """Tell whether `measure_heights` found no route from this node to a demand."""
        return self.height[node] == self.size

    def checkpoint(self) -> None:
        """Remember the present state for `roll_back`."""
        self.saved_room, self.saved_supply = copied(self.room), copied(self.supply)
        self.saved_height = copied(self.height)
        self.saved_sources = [node for node in range(self.size) if self.supply[node] > 0]
        self._forget_changes()

    def roll_back(self) -> None:
        for at in range(self.changed_arc_count):
            arc = self.changed_arcs[at]
            self._set_room(arc, self.saved_room[arc], self.saved_room[self.twin[arc]])
        for at in range(self.changed_count):
            node = self.changed[at]
            self.add_supply(node, self.saved_supply[node] - self.supply[node])
            self.height[node], self.current[node] = self.saved_height[node], self.start[node]
        for node in range(self.size if self.has_new_heights else 0):
            self.height[node] = self.saved_height[node]
        self._forget_changes()

    def _add_edges(self, tails: Ints, heads: Ints, capacities: Ints) -> None:
        for edge in range(len(tails)):
            self.start[tails[edge] + 1] += 1
            self.start[heads[edge] + 1] += 1
        for node in range(self.size):
            self.start[node + 1] += self.start[node]
            self.current[node] = self.start[node]
        for edge in range(len(tails)):
            arc, twin = self._next_arc(tails[edge]), self._next_arc(heads[edge])
            self.head[arc], self.head[twin] = heads[edge], tails[edge]
            self.twin[arc], self.twin[twin] = twin, arc
            self._set_room(arc, capacities[edge], 0)
            self.arc_of[edge], self.is_twin[twin] = arc, True
        for node in range(self.size):
            self.current[node] = self.start[node]

    def _next_arc(self, node: int) -> int:
        self.current[node] += 1
        return self.current[node] - 1

    def _remove(self, arc: int) -> None:
        twin = self.twin[arc]
        self.add_supply(self.head[twin], self.room[twin])
        self.add_supply(self.head[arc], -self.room[twin])
        self._note_arc(arc)
        self._set_room(arc, 0, 0)

    def _set_room(self, arc: int, room: int, twin_room: int) -> None:
        twin = self.twin[arc]
        self.room[arc], self.room[twin] = room, twin_room
        self.feeder[arc] = self.head[arc] if twin_room else self.size
        self.feeder[twin] = self.head[twin] if room else self.size

    def _queue_sources(self) -> None:
        """Start the ring anew. Every node with a supply is among those that count as changed."""
        self.first_active = self.active_count = 0
        for at in range(self.changed_count):
            if self.supply[self.changed[at]] > 0 and self.height[self.changed[at]] < self.size:
                self._activate(self.changed[at])

    def _activate(self, node: int) -> None:
        place = self.first_active + self.active_count
        self.active[place if place < self.size else place - self.size] = node
        self.active_count += 1

    def _push_for(self, effort: int) -> None:
        """Give the active nodes their turns, until heights have been raised `effort` times."""
        while self.active_count and effort > 0:
            node = self.active[self.first_active]
            self.first_active = self.first_active + 1 if self.first_active + 1 < self.size else 0
            self.active_count -= 1
            while self.supply[node] > 0 and self.height[node] < self.size:
                arc = self.current[node]
                if arc == self.start[node + 1]:
                    self._raise(node)
                    effort -= 1
                elif self.room[arc] and self.height[self.head[arc]] < self.height[node]:
                    self._push(node, arc)
                else:
                    self.current[node] = arc + 1

    def _push(self, node: int, arc: int) -> None:
        head, amount = self.head[arc], min(self.supply[node], self.room[arc])
        self._note_arc(arc)
        self._set_room(arc, self.room[arc] - amount, self.room[self.twin[arc]] + amount)
        if self.supply[head] <= 0 < self.supply[head] + amount:
            self._activate(head)
        self.add_supply(node, -amount)
        self.add_supply(head, amount)

    def _raise(self, node: int) -> None:
        height = self.size
        for arc in range(self.start[node], self.start[node + 1]):
            if self.room[arc]:
                height = min(height, self.height[self.head[arc]] + 1)
        self.height[node], self.current[node] = height, self.start[node]

    def _is_trapped(self, limit: int) -> bool:
        """Tell whether the supplies can reach only a few nodes, and no demand among them."""
        reached = settled = 0
        for at in range(self.changed_count):
            if self.supply[self.changed[at]] > 0:
                self.is_seen[self.changed[at]], self.queue[reached] = True, self.changed[at]
                reached += 1
        while settled < reached <= limit and self.supply[self.queue[settled]] >= 0:
            node = self.queue[settled]
            settled += 1
            for arc in range(self.start[node], self.start[node + 1]):
                if self.room[arc] and not self.is_seen[self.head[arc]]:
                    self.is_seen[self.head[arc]], self.queue[reached] = True, self.head[arc]
                    reached += 1
        for at in range(reached):
            self.is_seen[self.queue[at]] = False
        return settled == reached

    def _note_node(self, node: int) -> None:
        if not self.is_changed[node]:
            self.is_changed[node], self.changed[self.changed_count] = True, node
            self.changed_count += 1

    def _note_arc(self, arc: int) -> None:
        if not self.is_changed_arc[arc]:
            self.is_changed_arc[arc], self.changed_arcs[self.changed_arc_count] = True, arc
            self.changed_arc_count += 1

    def _forget_changes(self) -> None:
        for at in range(self.changed_count):
            self.is_changed[self.changed[at]] = False
        for at in range(self.changed_arc_count):
            self.is_changed_arc[self.changed_arcs[at]] = False
        self.changed_count = self.changed_arc_count = 0
        self.effort, self.has_new_heights = FIRST_EFFORT, False
        for node in self.saved_sources:
            self._note_node(node)
