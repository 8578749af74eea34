"""Users' own files, from bytes to a model's data. docs/files.md says what is read and what is guessed.

The five steps are the packages `formats`, `cells`, `tables`, `roles` and `importers`. What each column is
taken for is recorded in a `mapping`, and whatever is in doubt goes through `questions`.
"""


class ReadError(Exception):
    """A file that cannot be used. The message names the cause and, where there is one, the row."""
