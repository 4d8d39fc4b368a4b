"""The repairs that change flows which do not balance."""
