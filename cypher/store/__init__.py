"""The statements that the store runs. They are private."""
