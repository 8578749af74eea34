"""Read users' files, from bytes to a model's data. docs/files.md says what is read and what is guessed.

The five steps are the packages `formats`, `cells`, `tables`, `roles` and `importers`. The module `mapping`
records the role of each column, and `questions` asks the user about anything that is unclear.
"""


class ReadError(Exception):
    """A file that cannot be used. The message names the cause and, where there is one, the row."""
