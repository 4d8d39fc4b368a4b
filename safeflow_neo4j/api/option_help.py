"""What each option means. Both `--help` and the docstrings of the public API show this text."""

import re
from collections.abc import Callable

from ..base.keywords import Function, spelt_out
from ..writing.formats import FORMATS

EXPLANATIONS = """
source: Anything that `compute` takes.
destination: A path or an open file.
files: Files in any format, which is recognised from their content. `-` is standard input.
repair: Accept flows that do not balance. `slack` lets paths start and end at any unbalanced
    vertex. `smooth` does so too, after it has levelled noisy peaks. `min-error` changes the flows
    as little as will balance them. By default such a graph is refused.
cycles: Accept graphs with cycles, and find their safe walks.
skip_invalid: Report each invalid graph and go on without it, instead of refusing the input.
    Of dated transfers, only the invalid row is left out.
columns: The columns of a table that hold the tail, the head, the flow and optionally the graph,
    as names or as numbers from 1. By default they are found by their usual names.
time: The rows are dated transfers, and this column has their times. Further columns break ties.
    Each account is unfolded into periods, so that no path runs backwards in time.
time_format: How the first column of the times is written: a `strptime` pattern such as
    `%d.%m.%Y`, or `number`.
id: The column that names each transfer. Several may share an id. Default: the line or row.
opening: A table of opening balances, with an account, an amount and perhaps a graph in each row.
    Other accounts open with the least balance that keeps them from going below zero.
sql: Read the result of this SELECT in place of the table. The rows of all the files are the table
    `input`, joined by their titles, and every cell is text. This needs DuckDB.
sum: Add up the rows that have the same tail and head, instead of keeping parallel edges.
encoding: The text encoding of the files, such as cp1251, if it is not recognised.
weight: The attribute, tag or column that holds the amounts. For GFA it may also be `paths`.
quant: A table with the abundances of the transcripts in a GTF or GFF3 file.
library: How RNA reads lie on their transcripts: the first read is antisense in `rf`, and sense in
    `fr`. By default the strand comes from the aligner's tags.
long_reads: Report the chains of introns that long RNA reads span from end to end.
min_mapq: Leave out alignments whose mapping quality is lower than this. Default: 0.
min_junction_reads: Leave out splice junctions that have fewer reads than this, and also such chains
    of long reads. Default: 2.
min_junction_share: Leave out splice junctions that have less than this share of the reads of a
    junction that overlaps them. Default: 0.05.
flow_attribute: The attribute of a NetworkX graph that holds the flow.
cypher: Read the edges from this query instead of from files. It must return tail, head, flow and
    optionally graph and the columns of the time.
link: The query returns your own nodes as tail and head. Each vertex gets a STANDS_FOR
    relationship to its node.
dataset: The name of the dataset. When loading, the default is the name of the file.
replace: Replace a dataset of the same name that has other content.
representation: Which algorithm runs, and in which form it gives the paths. All three find the same
    paths. Default: `raw`.
min_edges: Leave out paths that have fewer edges than this.
min_excess: Count a path as safe only if its excess flow is at least this much.
workers: Share the graphs among this many processes.
slice_size: Fetch this many vertices from Neo4j at a time. Default: 20,000.
scheduler: The address of a Dask scheduler, whose workers then do the work.
graph: The name of a graph, one of its genes, or `@` and its index, as in `@3`.
around: Show only the part of the graph near this vertex or account.
file: Read the graphs from this file in place of a dataset, with no database. It may be repeated.
origins: The account or vertex that the flow left, or several. With no targets, list every account
    that some of it certainly reached.
targets: The account or vertex that the flow reached, or several. With no origins, list every
    account that some of it certainly came from.
payments: Follow the transfers with this id, in place of all that an account paid. With origins,
    only those that they paid.
held_at: Count what the targets hold just after this time, or at the `end`, and not what reached
    them. A time is written as in the name of a period.
stop_at: Do not follow money through this account.
any_opening: Give the bounds that hold whatever the accounts opened with.
possible: List every account that some of it may have reached.
limit: List only this many accounts.
explain: Add the proof of each bound, and the opening balances that it relies on.
write: Keep the answers in Neo4j.
region: Give only the paths that overlap this region, as in chr1:1,000-2,000.
other: The dataset in which the first one's safe paths are looked up.
vertices: The names of the vertices along the path.
paths: Verify every path in this file: transcripts in GTF or GFF3, or lines of `weight v1 v2 ...`.
format: The output format. The first choice is the default.
chromosome: In gtf and bed, the chromosome of vertices whose names have none.
strand: In gtf and bed, the strand of vertices whose names have none.
output: Write to this file instead of standard output.
query: The name of a query. Leave it out to list the queries.
parameters: The values of the query's parameters.
action: `env` prints `export NEO4J_URI=...` lines for other clients. `cache` makes Java's cache,
    with which the server starts sooner.
show: Print the Cypher of the query instead of running it.
export: Only write a style and favourites for Neo4j Browser into this folder.
quiet: Print no notes, summaries or progress. Errors are still printed.
progress: A function that is called now and then with the name of the stage, how much of it is
    done, and its total if that is known.
"""
HELP: dict[str, str] = dict(re.findall(r"\n(\w+): (.*(?:\n .*)*)", EXPLANATIONS))
OUTPUT_FORMATS = list(FORMATS)


def explains_options(function: Function) -> Function:
    """Fill in `{options}` in a docstring with the arguments that it does not explain itself."""
    before, found, after = (function.__doc__ or "").partition("{options}")
    code, newline = function.__code__, before[before.rfind("\n") :]
    names = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
    shared = [f"{n}: {HELP[n]}" for n in names if n in HELP and f"{newline}{n}: " not in before]
    function.__doc__ = before + (found and "\n".join(shared).replace("\n", newline)) + after
    return function


def takes(group: type) -> Callable[[Function], Function]:
    """Give a function the keywords of a group, and explain all its options."""
    return lambda function: explains_options(spelt_out(function, group))
