MATCH (lease:SafeflowLease {dataset: $dataset})
SET lease.expires = lease.expires  // locks the node before it is read
WITH lease WHERE lease.token = $token
SET lease.expires = timestamp() + $milliseconds
RETURN lease.token AS token
