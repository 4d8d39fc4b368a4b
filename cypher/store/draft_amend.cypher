MATCH (draft:SafeflowDraft {key: $key})
SET draft += $properties
