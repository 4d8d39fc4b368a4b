MATCH (receipt:SafeflowReceipt {key: $key})
SET receipt.written = receipt.written  // waits for an earlier attempt that is still committing
WITH receipt, receipt.written AS written
CALL (receipt, written) {
  WITH receipt WHERE written < $written
  SET receipt.written = $written, receipt.vertices = $vertices
}
RETURN written
