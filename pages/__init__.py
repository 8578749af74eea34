"""Each page's address and layout. The home and validation pages also run solves that are quick or cached."""
