"""Checking the arguments that the design tools share."""

from leverkit.core.errors import TrainError
from leverkit.core.exact import Number, whole
from leverkit.core.train import Train

MAX_PLANETS = 1000


def read_train(train: object) -> Train:
    """Return a train, or say what was given in its place."""
    if isinstance(train, Train):
        return train
    hint = "; call a catalog entry to get its train" if callable(train) else ""
    hint = "; a state's train is state.train" if hasattr(train, "train") else hint
    raise TrainError(f"this needs a train from lk.Train(...), not {type(train).__name__}{hint}")


def read_count(planets: Number) -> int | None:
    """Return a number of planets, or None."""
    if planets is None:
        return None
    count = whole(planets, "planets")
    if not count.is_Integer or count > MAX_PLANETS:
        raise TrainError(f"planets is how many a set has, 1 to {MAX_PLANETS}, not {planets}")
    return int(count)
