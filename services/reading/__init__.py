"""Read users' files, from bytes to a model's data. docs/files.md says what is read and what is guessed.

The five steps are the packages `formats`, `cells`, `tables`, `roles` and `importers`. The module `mapping`
records the role of each column, and `questions` asks the user about anything that is unclear.

A file is always read in English, so that the visitor's language cannot change what is read. All text for the
user is a `Message`, which is translated when it is shown. So are the names that the reader makes up, such as
"Column C": their English is what answers, comparisons and the imported data hold.
"""


class ReadError(Exception):
    """A file that cannot be used. The message names the cause and, where there is one, the row."""
