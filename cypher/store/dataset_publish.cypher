MATCH (draft:SafeflowDraft {key: $key})
REMOVE draft:SafeflowDraft, draft.key
SET draft:FlowDataset, draft += $properties
