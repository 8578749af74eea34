"""Step 2, what one cell says: a number, a period, an age, a vaccine or a gap."""
