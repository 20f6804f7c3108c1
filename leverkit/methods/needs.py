"""The argument checks, under their old name."""

from leverkit.core.needs import a_train, loaded, numeric, solved

__all__ = ["a_train", "loaded", "numeric", "solved"]
