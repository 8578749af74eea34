"""Everything between the models and the pages, in layers that docs/architecture.md lists."""

import models  # noqa: F401  Importing it keeps old names working.
