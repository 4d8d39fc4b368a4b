MATCH (receipt:SafeflowReceipt) WHERE receipt.key STARTS WITH $key
DETACH DELETE receipt
