"""From a user's input to batches of checked flow graphs. `reader` is the one way in."""
