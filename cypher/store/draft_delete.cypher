MATCH (draft:SafeflowDraft {key: $key})
DETACH DELETE draft
