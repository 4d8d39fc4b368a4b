"""Read-only work: the named queries, and verifying given paths and transcripts."""
