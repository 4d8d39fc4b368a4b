"""From bytes, however they were saved, to clean lines and the numbers on them."""
