"""Ledgers: tables of dated transfers, which are unfolded in time into flow graphs."""
