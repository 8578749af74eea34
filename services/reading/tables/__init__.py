"""Step 3, grid to table: where the headings are, and whether years or ages run down or across."""
