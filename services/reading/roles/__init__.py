"""Step 4, a role for each column, and the choice of the rows to read."""
