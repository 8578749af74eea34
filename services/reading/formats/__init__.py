"""Step 1, bytes to a grid of cells: archives, workbooks, encodings and separators."""
