"""Draw a ledger: time runs to the right, accounts are lanes, payments arrows and balances bands.

The rows are the lanes and the gaps between them. Each label stands to the right of an arrow and
moves its row's free space on, and each arrow stands where all rows that it crosses are free. So
nothing overlaps, and time is in order but not to scale.
"""

from collections.abc import Sequence
from textwrap import wrap
from typing import NamedTuple
from xml.etree.ElementTree import Element

from ...base.quoting import printable
from ...base.results import Step
from ...base.short_names import short_names
from .. import svg
from ..captions import Table, described
from ..scene import Scene
from ..svg import EDGE, FAINT_INK, GUTTER, INK, Figure, add, box, line, numbers, text, text_width

GAP, BAND, ROW, BADGE = 22, 16, 16, 25


class Shown(NamedTuple):
    step: Step
    marks: Sequence[str]
    """Its numbers in the cuts, such as A1 and B2."""
    prefix: str = ""
    id: str = ""
    is_followed: bool = False
    changes: bool = False
    """Whether a payment that is not drawn changes this balance before one that is."""


class LedgerFigure(Figure):
    """From the top: the title, the first note, the times, the lanes, the other notes, the tables.

    The scene's vertices are the lanes. `columns` has what happens at each time, in order.
    """

    def __init__(self, scene: Scene, columns: list[list[Shown]], tables: list[Table]) -> None:
        amounts = [each.step.amount for column in columns for each in column]
        self.written = svg.notation(amounts)
        is_rounded = any(self.written(amount) != f"{amount:,f}" for amount in amounts)
        answer, *notes = map(printable, [*scene.notes, *["The lanes round amounts."] * is_rounded])
        lines, notes = wrap(answer, 100, break_on_hyphens=False), wrap(" ".join(notes), 105)
        names = short_names(list(map(printable, scene.vertices)), 28)
        times = short_names([printable(column[0].step.time or "") for column in columns], 36)
        longest = max(text_width(time, 10) for time in times)
        slant = 0.71 * longest if (longest + 8) * len(times) > 800 else 0
        left = max(slant, longest / 2, *(text_width(name, 11) for name in names)) + 18 - GUTTER
        top = 17 * len(lines) + slant + 44
        self._ys = {account: top + 2 * GAP * lane for lane, account in enumerate(scene.vertices)}
        pitch = max(20 if slant else longest + 8, 500 / max(len(times), 3))
        placed, spans, self.right = self._place(columns, left, pitch)
        bottom, rows = top + 2 * GAP * len(names) - 14, [row for _, its in tables for row in its]
        sums = 30 + max((text_width(f"{row[1]:,f}", 10) for row in rows), default=0)
        widths = [text_width(words, 12) for words in lines]
        widths += [text_width(words, 10) for words in [*notes, *(table[0] for table in tables)]]
        widths += [sums + 12 + text_width(row[2], 10) for row in rows]
        height = bottom + ROW * (len(notes) + len(rows) + 2 * len(tables))
        super().__init__(scene.title, max([self.right + GUTTER, *widths]) - GUTTER, height)

        for row, words in enumerate(lines):
            text(self.root, words, -GUTTER, 17 * row, font_size=12, class_="answer")
        for time, (first, last) in zip(times, spans, strict=True):
            x, y = (first + last) / 2, top - 26
            box(self.root, first - 7, last + 7, (y + bottom) / 2, bottom - y - 16, fill="#F1F2F4")
            turned = {"transform": f"rotate({numbers(45, x, y)})", "text_anchor": "end"}
            self.label(time, x, y, class_="time", **(turned if slant else {}))
        for (account, y), name in zip(self._ys.items(), names, strict=True):
            lane = self.group("lane", account)
            if account in scene.centres:
                box(lane, -GUTTER - 4, left - 8, y, 18, fill=svg.HIGHLIGHT, stroke=INK, rx=3)
            text(lane, name, -GUTTER, y, font_size=11)
            line(lane, left, y, f"H {numbers(self.right)}", svg.GUIDE)
        ends = dict.fromkeys(scene.vertices, self.right)
        # Bands lie under the arrows, and each ends where the next one begins.
        for each, first, x in sorted(placed, key=lambda it: (bool(it[0].step.head), -it[2])):
            group = self.group(each.step.kind, f"{each.step.amount:f}: {described(each.step)}")
            if each.step.head:
                self._arrow(group, each, x, self._ys[each.step.tail], self._ys[each.step.head])
            else:
                self._band(group, each, first, x, ends[each.step.tail])
                ends[each.step.tail] = first
        for row, words in enumerate(notes):
            text(self.root, words, -GUTTER, bottom + ROW * (row + 0.5), fill=FAINT_INK)
        self._tables(tables, bottom + ROW * (len(notes) + 1.5), sums - GUTTER)

    def _place(
        self, columns: list[list[Shown]], left: float, pitch: float
    ) -> tuple[list[tuple[Shown, float, float]], list[tuple[float, float]], float]:
        """Return where each step and its label begin, each time's span, and the right end."""
        free, placed, spans, x = dict[float, float](), [], [], left + 10
        for column in columns:
            firsts, xs = dict[str | None, float](), list[float]()
            for each in column:
                tail, head = each.step.tail, each.step.head
                if head or tail not in firsts:
                    low, high = sorted([self._ys[tail], self._ys[head or tail]])
                    crossed = [end + 8 for y, end in free.items() if low - 1 < y < high + 1]
                    xs.append(max([xs[-1] + 14 if xs else x, *crossed]))
                    firsts = {tail: xs[-1], head: xs[-1]} | firsts
                free[self._label_y(each.step)] = xs[-1] + self._width(each)
                placed.append((each, firsts[tail], xs[-1]))
            spans.append((xs[0], xs[-1]))
            x = max(xs[-1] + 20, (xs[0] + xs[-1]) / 2 + pitch)
        return placed, spans, max(*free.values(), x - pitch / 2) + 10

    def _label_y(self, step: Step) -> float:
        tail, head = self._ys[step.tail], self._ys[step.head or step.tail]
        return tail + GAP * ((head > tail) - (head < tail))

    def _width(self, each: Shown) -> float:
        amount = text_width(each.prefix + self.written(each.step.amount), 10)
        return 6 + BADGE * len(each.marks) + max(amount, text_width(each.id, 8))

    def _arrow(self, group: Element, each: Shown, x: float, start: float, tip: float) -> None:
        side, size = 1 if tip > start else -1, 3.2 if each.is_followed else 1.3
        line(group, x, start, f"V {numbers(tip - 14 * side)}", INK, stroke_width=size)
        point = numbers(3 + size / 2, -9 * side, -6 - size, 0)
        add(group, "path", d=f"M {numbers(x, tip - side * BAND / 2)} l {point}")
        add(group, "circle", cx=x, cy=start, r=3)
        self._caption(group, each, x + 6)

    def _band(self, group: Element, each: Shown, first: float, x: float, end: float) -> None:
        y, is_held = self._ys[each.step.tail], each.step.amount or each.marks or each.prefix
        known = x if not is_held else min(x + self._width(each) + 3, end) if each.changes else end
        box(group, first, known, y, BAND, fill="#D5E3EE", stroke=EDGE)
        if each.changes:
            box(group, known, end, y, BAND, fill="none", stroke=EDGE, stroke_dasharray="2 3")
        if is_held:
            self._caption(group, each, x + 6)

    def _caption(self, group: Element, each: Shown, x: float) -> None:
        y, amount = self._label_y(each.step), each.prefix + self.written(each.step.amount)
        for mark in each.marks:
            _badge(group, mark, x, y)
            x += BADGE
        text(group, amount, x, y - 4 * bool(each.id), font_weight=700 if each.marks else 400)
        if each.id:
            text(group, each.id, x, y + 6, font_size=8, fill=FAINT_INK)

    def _tables(self, tables: list[Table], y: float, x: float) -> None:
        for heading, rows in tables:
            text(table := add(self.root, "g", class_="table"), heading, -GUTTER, y, font_weight=700)
            for mark, amount, words in rows:
                row, y = add(table, "g"), y + ROW
                if mark:
                    _badge(row, mark, -GUTTER, y)
                text(row, f"{amount:,f}", x, y, text_anchor="end")
                text(row, words, x + 12, y)
            y += 2 * ROW


def _badge(parent: Element, mark: str, x: float, y: float) -> None:
    """One cut is dark and square, and the other light and round, so that they differ in grey."""
    fill, ink, corner = (svg.COLOURS[0], "white", 0) if mark[0] == "A" else ("white", INK, 6)
    box(parent, x, x + BADGE - 3, y, 12, fill=fill, stroke=svg.COLOURS[mark[0] != "A"], rx=corner)
    text(parent, mark, x + 11, y, text_anchor="middle", font_size=8, font_weight=700, fill=ink)
