"""The gettext catalogues, and the tools that keep them up to date. `python -m locales` runs those."""
