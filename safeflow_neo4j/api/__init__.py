"""What the package exports: the one place where reading, the engine, the store and writing meet."""
