UNWIND $links AS link
MATCH (vertex:FlowVertex {id: link.id}) USING INDEX vertex:FlowVertex(id)
MATCH (theirs) WHERE elementId(theirs) = link.element_id
WITH vertex, theirs, link
WHERE all(label IN link.labels WHERE label IN labels(theirs))
  AND CASE WHEN link.key IS NULL THEN true ELSE theirs[link.key] = link.value END
CREATE (vertex)-[:STANDS_FOR]->(theirs)
RETURN count(*) AS written
