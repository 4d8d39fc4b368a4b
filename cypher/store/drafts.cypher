MATCH (draft:SafeflowDraft {name: $name})
RETURN properties(draft) AS draft
