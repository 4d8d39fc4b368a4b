"""The public functions and classes, which join reading, the engine, the store and writing."""
