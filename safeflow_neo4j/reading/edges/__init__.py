"""What the inputs share that come as rows of tail, head and flow."""
