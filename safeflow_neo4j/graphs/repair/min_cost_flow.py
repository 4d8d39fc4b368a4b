"""Minimum-cost flows, in exact integers.

This is the primal-dual method. Dijkstra's algorithm prices the nodes so that the cheapest routes
cost nothing, Dinic's algorithm fills those routes, and so on until no supply can move.
Which of several cheapest flows it finds must never change, since datasets hold repaired flows.
"""

from heapq import heappop, heappush

from ..arrays import NONE, int32s, int64s


class MinCostFlow:
    """Arcs come in pairs: `arc ^ 1` takes back what `arc` has carried, and refunds its cost.

    A node's `supply` is negative where it is a demand. No arc with `room` ever costs less than
    the difference of its ends' prices, and an arc is *tight* if it costs just that.
    """

    def __init__(self, nodes: int, arcs: int) -> None:
        self.supply = int64s(nodes)
        self.price = int64s(nodes)
        self.first_arc = int32s(nodes, NONE)
        self.current_arc = int32s(nodes)
        self.level = int32s(nodes)
        self.queue = int32s(nodes)
        self.route = int32s(nodes)

        self.arc_count = 0
        self.head = int32s(2 * arcs)
        self.next_arc = int32s(2 * arcs)
        self.cost = int32s(2 * arcs)
        self.room = int64s(2 * arcs)

    def add_arc(self, tail: int, head: int, capacity: int, cost: int) -> int:
        self._link(tail, head, capacity, cost)
        self._link(head, tail, 0, -cost)
        return self.arc_count - 2

    def add_supply(self, node: int, amount: int) -> None:
        self.supply[node] += amount

    def carried(self, arc: int) -> int:
        return self.room[arc ^ 1]

    def advance(self) -> bool:
        """Do one round, and tell whether any supply moved. The caller loops, so Ctrl-C works."""
        if not (self._layer() or (self._reprice() and self._layer())):
            return False
        for node in range(len(self.supply)):
            self._drain(node)
        return True

    def _link(self, tail: int, head: int, room: int, cost: int) -> None:
        arc = self.arc_count
        self.head[arc], self.room[arc], self.cost[arc] = head, room, cost
        self.next_arc[arc] = self.first_arc[tail]
        self.first_arc[tail] = arc
        self.arc_count += 1

    def _surcharge(self, arc: int) -> int:
        return self.cost[arc] + self.price[self.head[arc ^ 1]] - self.price[self.head[arc]]

    def _reprice(self) -> bool:
        """Make the cheapest route to every node tight, and tell whether one meets a demand."""
        nodes = len(self.supply)
        distance = int64s(nodes, NONE)
        # A heap entry is a distance and a node in one number. Most arcs are tight, and skip it.
        heap = [node for node in range(nodes) if self.supply[node] > 0]
        reached = settled = farthest = 0
        meets_demand = False
        while heap:
            farthest, node = divmod(heappop(heap), nodes)
            if distance[node] == NONE:
                distance[node], self.queue[reached] = farthest, node
                reached += 1
            while settled < reached:
                node = self.queue[settled]
                settled += 1
                meets_demand |= self.supply[node] < 0
                arc = self.first_arc[node]
                while arc != NONE:
                    head = self.head[arc]
                    if self.room[arc] and distance[head] == NONE:
                        if self._surcharge(arc):
                            heappush(heap, (farthest + self._surcharge(arc)) * nodes + head)
                        else:
                            distance[head], self.queue[reached] = farthest, head
                            reached += 1
                    arc = self.next_arc[arc]
        for node in range(nodes):
            self.price[node] += farthest if distance[node] == NONE else distance[node]
        return meets_demand

    def _layer(self) -> bool:
        """Count the tight arcs from a supply to each node. Tell whether a demand is reached."""
        reached = 0
        for node in range(len(self.supply)):
            self.current_arc[node] = self.first_arc[node]
            self.level[node] = NONE
            if self.supply[node] > 0:
                self.level[node], self.queue[reached] = 0, node
                reached += 1
        meets_demand, settled = False, 0
        while settled < reached:
            node = self.queue[settled]
            settled += 1
            meets_demand |= self.supply[node] < 0
            arc = self.first_arc[node]
            while arc != NONE:
                head = self.head[arc]
                if self.room[arc] and self.level[head] == NONE and not self._surcharge(arc):
                    self.level[head], self.queue[reached] = self.level[node] + 1, head
                    reached += 1
                arc = self.next_arc[arc]
        return meets_demand

    def _drain(self, source: int) -> None:
        """Send a node's supply from level to level, for as long as a demand can be found."""
        node, length = source, 0
        while self.supply[source] > 0:
            arc = self.current_arc[node]
            if self.supply[node] < 0:
                length = self._send(source, node, length)
            elif arc == NONE and length == 0:
                break
            elif arc == NONE:
                self.level[node] = NONE  # a dead end
                length -= 1
            elif self._leads_on(arc, node):
                self.route[length] = arc
                length += 1
            else:
                self.current_arc[node] = self.next_arc[arc]
            node = self.head[self.route[length - 1]] if length else source

    def _leads_on(self, arc: int, tail: int) -> bool:
        is_next = self.level[self.head[arc]] == self.level[tail] + 1
        return is_next and self.room[arc] > 0 and not self._surcharge(arc)

    def _send(self, source: int, target: int, length: int) -> int:
        """Send what the route can take, and return the length of its part that still has room."""
        amount = min(self.supply[source], -self.supply[target])
        for step in range(length):
            amount = min(amount, self.room[self.route[step]])
        self.supply[source] -= amount
        self.supply[target] += amount
        for step in range(length - 1, -1, -1):
            self.room[self.route[step]] -= amount
            self.room[self.route[step] ^ 1] += amount
            if not self.room[self.route[step]]:
                length = step
        return length
