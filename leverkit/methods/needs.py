"""What an analysis needs of the train or state that it is given."""

from collections.abc import Iterable

from leverkit.core.errors import TrainError
from leverkit.core.exact import Exact
from leverkit.core.names import listed
from leverkit.core.state import State
from leverkit.core.train import Train


def a_train(train: object, what: str) -> Train:
    """Check that something is a train, and return it."""
    if not isinstance(train, Train):
        hint = "state.train" if isinstance(train, State) else "lk.catalog.simpson()"
        raise TrainError(f"{what} needs a train, such as {hint}, not {type(train).__name__}")
    return train


def solved(state: object, what: str) -> State:
    """Check that something is a state, and return it."""
    if not isinstance(state, State):
        raise TrainError(
            f"{what} needs a state, not {type(state).__name__}; get one from train.solve(...)"
        )
    return state


def loaded(state: object, what: str) -> State:
    """Check that a state was solved with torques, and return it."""
    checked = solved(state, what)
    if not checked.setup.torques:
        port = next(iter(checked.setup.inputs or checked.setup.speeds or checked.train.links))
        raise TrainError(f"{what} needs torques; solve with one, as in torques={{{port!r}: 100}}")
    return checked


def numeric(values: Iterable[Exact | None], what: str) -> None:
    """Check that some values hold no symbols."""
    symbols = {str(s) for value in values if value is not None for s in value.free_symbols}
    if symbols:
        raise TrainError(f"{what} needs numbers; give a value for {listed(sorted(symbols))}")
