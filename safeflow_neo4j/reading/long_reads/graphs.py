"""Make the graphs of long reads locus by locus, and say what was done to the reads."""

from collections.abc import Iterator

from ...graphs.collector import Collector
from ...graphs.genome.regions import Region
from ..alignments.cursor import Cursor
from .chains import Chains
from .junctions import correct
from .pieces import Pieces
from .spliced_reads import SplicedReads
from .trees import Forest, genes


def collect_chains(cursors: list[Cursor], least_reads: int, collector: Collector) -> Iterator[None]:
    loci, notes = SplicedReads(cursors, collector.notes), collector.notes
    moved = cut = 0
    for is_complete in loci:
        if is_complete:
            junctions, first = loci.junctions.values(), loci.first_base()
            pieces = Pieces(loci.ends, correct(junctions, least_reads), least_reads)
            chains = Chains(pieces.by_chain.values(), least_reads)
            forests = [
                Forest(Region(loci.chromosome, first, first, strand), isoforms, chains)
                for strand, isoforms in genes(chains.isoforms())
            ]
            for forest in sorted(forests, key=lambda forest: forest.start):
                collector.add(forest.graph)
            weak = [j for j in junctions if not (j.target or j.is_trusted)]
            for junction in weak[:1]:
                intron = Region(loci.chromosome, first + junction.start, first + junction.stop - 1)
                notes.left_out("junction", "with too few reads", str(intron), len(weak))
            moved += sum(junction.target is not None for junction in junctions)
            cut += pieces.cut_reads
        yield
    notes.remark(
        f"moved {moved:,} junction{'s' * (moved != 1)} onto a stronger one nearby, and cut {cut:,}"
        f" of {loci.spliced:,} spliced reads at a weak junction or a rarely retained intron"
    )
    if loci.unspliced:
        notes.remark(f"reads with no junction are not used: {loci.unspliced:,} in all")
