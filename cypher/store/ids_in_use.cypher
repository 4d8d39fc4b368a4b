// No dataset has the empty name. Its lease serves as a mutex until this transaction ends.
MERGE (mutex:SafeflowLease {dataset: ''})
DELETE mutex
RETURN EXISTS {
  MATCH (owner:FlowDataset|SafeflowDraft)
  WHERE owner.id < $stop AND $start <= owner.id + owner.graphCount + owner.vertexCount
    AND coalesce(owner.key <> $key, true)
} AS taken
