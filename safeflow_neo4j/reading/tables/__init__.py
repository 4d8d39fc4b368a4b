"""Tables with a row for each record: the one reader of edge lists and of abundances."""
