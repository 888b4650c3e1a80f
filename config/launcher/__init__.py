"""Get a clone ready for `make`, `run.cmd` and `test.cmd`.

This runs before anything is installed, so it uses only the standard library. It has no catalogue of translations
either, and says everything in both languages.
"""


def say(russian: str, english: str, command: str = "") -> None:
    print(f"\n{russian}\n{english}" + (f"\n\n    {command}\n" if command else ""), flush=True)
