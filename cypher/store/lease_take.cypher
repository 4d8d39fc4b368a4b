MERGE (lease:SafeflowLease {dataset: $dataset})
SET lease.expires = coalesce(lease.expires, 0)  // locks the node before it is read
WITH lease, lease.token AS previous
CALL (lease) {
  WITH lease WHERE lease.expires < timestamp() OR lease.token = $deadToken
  SET lease += $holder, lease.expires = timestamp() + $milliseconds
}
RETURN properties(lease) AS lease, previous
