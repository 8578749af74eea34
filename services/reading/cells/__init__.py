"""Step 2, the meaning of one cell: a number, a period, an age, a vaccine or a missing value."""
