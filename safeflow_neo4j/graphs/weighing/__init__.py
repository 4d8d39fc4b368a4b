"""From the amounts that an input has to the flows that the engine needs."""
