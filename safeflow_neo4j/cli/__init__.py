"""Arguments, progress and messages. Every command is a thin call into the public API."""
