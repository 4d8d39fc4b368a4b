MATCH (draft:SafeflowDraft {key: $key})
UNWIND range(0, size($names) - 1) AS i
CREATE (draft)-[:HAS_GRAPH]->(graph:FlowGraph {
  id: $firstId + i,
  index: $indexes[i],
  name: $names[i],
  indexed: $indexed[i],
  chromosome: $regions[i].chromosome,
  start: $regions[i].start,
  end: $regions[i].end,
  strand: $regions[i].strand,
  digest: $digests[i],
  edgeCount: $edgeCounts[i],
  firstVertex: $vertexStarts[i],
  lastVertex: $vertexStarts[i + 1] - 1
})
SET graph += $facts[i]
RETURN count(*) AS written
