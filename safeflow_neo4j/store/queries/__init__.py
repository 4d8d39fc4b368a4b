"""Questions that only read: named queries, and the verdict on a given path."""
