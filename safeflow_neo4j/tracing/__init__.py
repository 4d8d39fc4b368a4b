"""How much of what left some vertices reached others, at least and at most."""
