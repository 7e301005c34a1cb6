"""Errors whose message is all the user needs."""


class MortalityError(Exception):
    """A fault that the user can mend. It is shown without a traceback."""

    @property
    def message(self) -> str:
        """With its code and values, if it was raised with a `Message`."""
        return self.args[0] if len(self.args) == 1 and isinstance(self.args[0], str) else str(self)


class InputError(MortalityError):
    """Bad input. The message names the file, the place, the cause and the way out."""

    def __init__(self, file: str, cause: str, *, line: int | None = None) -> None:
        super().__init__(f"{file}: {cause}" if line is None else f"{file}, line {line:,}: {cause}")


MEND_ROW = "Download the file again, or correct that row."
MEND_OWN_ROW = "Correct that row, or remove it."  # in a file that the user typed or made
