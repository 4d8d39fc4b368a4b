"""Safe walks in graphs with cycles."""
