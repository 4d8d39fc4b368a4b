// The draft and the dataset swap results, which leaves the earlier result to be deleted.
MATCH (draft:SafeflowDraft {key: $key, result: $result})
MATCH (dataset:FlowDataset {name: draft.name})
WITH draft, dataset, dataset.result AS earlier
SET dataset += $properties, dataset.result = $result, draft.result = earlier
WITH draft WHERE earlier IS NULL
DETACH DELETE draft
