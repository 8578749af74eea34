"""Step 3, grid to table: find the headings, and whether years or ages are in rows or in columns."""
