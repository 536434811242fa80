"""Runs studies of mewc and reports on them; `mewc-study --help` is the way in."""


class StudyError(Exception):
    """Bad input or usage. The message is one line that names the cause."""
