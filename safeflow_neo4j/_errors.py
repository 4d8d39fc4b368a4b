"""The errors that callers are meant to catch."""


class SafeflowError(Exception):
    """The base of all our errors. Its message is written for the user."""


class InputError(SafeflowError):
    """A file, a name or an option cannot be used as it is."""


class DatabaseError(SafeflowError):
    """Neo4j could not be started, reached or made to do the work."""
