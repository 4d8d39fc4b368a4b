MERGE (draft:SafeflowDraft {key: $key})
SET draft += $properties
WITH draft
UNWIND range(0, $tasks - 1) AS task
MERGE (receipt:SafeflowReceipt {key: $key + task})
ON CREATE SET receipt.written = 0, receipt.vertices = 0
