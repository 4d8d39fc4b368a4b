"""What every other package may use. It uses none of them."""
