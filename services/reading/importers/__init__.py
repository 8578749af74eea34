"""Step 5, a mapped table to a model's data, checked against what Herdwise knows."""
