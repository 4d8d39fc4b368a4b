MATCH (receipt:SafeflowReceipt) WHERE receipt.key STARTS WITH $key
RETURN sum(receipt.vertices) AS vertices
