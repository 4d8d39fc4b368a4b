"""Splice graphs that keep what each long read spans, unfolded into trees."""
