"""The errors that leverkit raises."""


class TrainError(ValueError):
    """A train, or a question about one, that makes no sense. The message says what mends it."""


class Underdetermined(TrainError):  # noqa: N818
    """Too little is held, engaged or given to fix the speeds, as in neutral."""


class Conflict(TrainError):  # noqa: N818
    """What is held, engaged and given cannot all be true at once, as in a tie-up."""


class UnknownName(TrainError, KeyError):  # noqa: N818
    """A failed look-up. It is a KeyError too, so that `in` and `.get` work on results."""

    def __str__(self) -> str:
        return str(self.args[0])


class NoSuchPlace(TrainError, IndexError):  # noqa: N818
    """An index past the end of some results. It is an IndexError too, as a sequence needs."""


def quoted(value: object) -> str:
    """Quote what was given in a message: on one line, and cut short if it is long."""
    text = repr(value)
    if "\n" in text:
        return f"a {type(value).__name__}"
    return text if len(text) <= 80 else f"{text[:60]}…"
