"""The figure of a ledger: what it shows, and how that is drawn."""
