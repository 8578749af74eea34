"""Collections of places with their measles figures: how they are stored, downloaded and ranked."""
