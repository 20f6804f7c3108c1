"""How a train is being used: what is engaged, held, driven and loaded."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import sympy

from leverkit.core.errors import TrainError, quoted
from leverkit.core.exact import Exact, exact, tidy
from leverkit.core.losses import Losses
from leverkit.core.names import ByName, Name, Names, read_dict, read_name, unknown
from leverkit.core.structure import check_symbols

if TYPE_CHECKING:
    from leverkit.core.train import Train

#: Each unit of speed, in rad/s.
UNITS = {"rpm": sympy.pi / 30, "rad/s": sympy.S.One}


@dataclass(frozen=True)
class Setup:
    """A checked question about a train. Names are kept as the student gave them."""

    train: "Train"
    gear: str | None
    engaged: tuple[str, ...]
    held: tuple[str, ...]
    inputs: tuple[str, ...]
    outputs: tuple[str, ...]
    speeds: ByName[Exact] = field(hash=False)
    torques: ByName[Exact] = field(hash=False)
    unit: str
    losses: Losses | None = None

    @property
    def ports(self) -> tuple[str, ...]:
        """The links that may take torque from outside. All others run free."""
        named = (*self.inputs, *self.speeds, *self.torques, *self.outputs, *self.held)
        return tuple(dict.fromkeys(map(self.train.link, named)))

    @property
    def ends(self) -> tuple[str, str]:
        """The one input and the one output that a ratio needs."""
        if len(self.inputs) != 1 or len(self.outputs) != 1:
            raise TrainError("a ratio needs one input and one output; name them: input=, output=")
        return self.inputs[0], self.outputs[0]

    @property
    def symbols(self) -> frozenset[Exact]:
        """The SymPy symbols in the teeth, speeds, torques and efficiencies."""
        given = (value.free_symbols for value in (*self.speeds.values(), *self.torques.values()))
        return self.train.symbols.union(*given, self.losses.symbols if self.losses else ())


def power_of(torque: Exact | None, speed: Exact | None, unit: str) -> Exact | None:
    """Return torque × speed in W. It is 0 if either is, even where the other is open."""
    if torque == 0 or speed == 0:
        return sympy.S.Zero
    return None if torque is None or speed is None else tidy(torque * speed * UNITS[unit])


def _one_value(value: Any, what: str) -> Exact:
    if isinstance(value, list | tuple | range) or getattr(value, "shape", None):
        raise TrainError(f"{what} must be one number; for many at once, use train.sweep")
    return exact(value, what)


def read_setup(
    train: "Train",
    gear: Name | None = None,
    *,
    speeds: object = None,
    torques: object = None,
    input: Names = None,
    output: Names = None,
    held: Names = None,
    engaged: Names = None,
    losses: object = None,
    unit: str = "rpm",
    read: Callable[[Any, str], Any] = _one_value,
) -> Setup:
    """Check a question. `held` and `engaged` add to the train's; `input` and `output` replace."""
    if isinstance(gear, Mapping):
        raise TrainError(f"say what these are, as in speeds={quoted(gear)}; a gear would go first")
    if gear is not None:
        gear = read_name(gear, "the gear")
    if not isinstance(unit, str) or unit.lower() not in UNITS:
        raise unknown("unit of speed", unit, UNITS)
    in_gear = () if gear is None else train.gears[gear]
    return Setup(
        train,
        gear,
        engaged=tuple(dict.fromkeys(in_gear + train.engage(engaged))),
        held=tuple(dict.fromkeys(train.held + train.ports(held, "held"))),
        inputs=train.ports(input, "input") or train.inputs,
        outputs=train.ports(output, "output") or train.outputs,
        speeds=_read_values(train, speeds, "speed", read),
        torques=_read_values(train, torques, "torque", read),
        unit=unit.lower(),
        losses=_read_losses(train, losses),
    )


def _read_losses(train: "Train", losses: object) -> Losses | None:
    if losses is None:
        return None
    if not isinstance(losses, Losses):
        raise TrainError(
            "losses must be given as in lk.Losses(external=0.97, internal=0.99), "
            f"not {quoted(losses)}"
        )
    pairs = ByName("mesh", {mesh.pair: mesh for mesh in train.meshes})
    for pair in losses.meshes:
        if pair not in pairs:
            raise unknown("mesh", pair, pairs)
    if losses.symbols:
        check_symbols(train, {mesh: losses.of(mesh) for mesh in train.meshes})
    return losses


def _read_values(
    train: "Train", values: object, quantity: str, read: Callable[[Any, str], Any]
) -> ByName[Exact]:
    named = read_dict(values, f"{quantity}s", '{"S": 100}')
    seen: dict[str, str] = {}
    for name in train.ports(list(named), f"{quantity}s"):
        if (first := seen.setdefault(train.link(name), name)) != name:
            raise TrainError(f"{first} and {name} are one shaft; give its {quantity} once")
    read_values = {name: read(value, f"the {quantity} of {name}") for name, value in named.items()}
    return ByName(f"given {quantity}", read_values)
