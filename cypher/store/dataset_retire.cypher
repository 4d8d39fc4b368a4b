// Match by id as well, so that a retry does not retire the dataset that has replaced this one.
MATCH (dataset:FlowDataset {name: $name, id: $id})
REMOVE dataset:FlowDataset, dataset.result
SET dataset:SafeflowDraft, dataset.key = $key
