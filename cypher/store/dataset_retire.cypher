// Only the dataset that was there when the command began: a retry must spare its successor.
MATCH (dataset:FlowDataset {name: $name, id: $id})
REMOVE dataset:FlowDataset, dataset.result
SET dataset:SafeflowDraft, dataset.key = $key
