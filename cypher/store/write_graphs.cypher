MATCH (draft:SafeflowDraft {key: $key})
UNWIND range(0, size($names) - 1) AS i
CREATE (draft)-[:HAS_GRAPH]->(:FlowGraph {
  id: $firstId + i,
  index: $indexes[i],
  name: $names[i],
  scale: $scales[i],
  tolerance: $tolerances[i],
  indexed: $indexed[i],
  cyclic: $cyclic[i],
  depths: $depths[i],
  stranded: $stranded,
  fromPaths: $fromPaths,
  ledger: $ledgers[i],
  minter: $minters[i],
  chromosome: $regions[i].chromosome,
  start: $regions[i].start,
  end: $regions[i].end,
  strand: $regions[i].strand,
  genes: $genes[i],
  digest: $digests[i],
  edgeCount: $edgeCounts[i],
  firstVertex: $vertexStarts[i],
  lastVertex: $vertexStarts[i + 1] - 1
})
RETURN count(*) AS written
