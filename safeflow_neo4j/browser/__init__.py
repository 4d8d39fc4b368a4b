"""Links into Neo4j Browser, and the style, favourites and guide that set it up for our data."""
