"""The tables that describe a train and a state."""

from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from leverkit.core.errors import TrainError
from leverkit.core.exact import tidy
from leverkit.core.names import listed
from leverkit.core.parts import Part
from leverkit.core.solver import loads
from leverkit.core.structure import Structure
from leverkit.core.table import Table, show

if TYPE_CHECKING:
    from leverkit.core.state import State
    from leverkit.core.train import Train


def link_label(train: Structure, name: str) -> str:
    """Name a link together with its members: "out (R2, R3)"."""
    link = train.link(name)
    members = [member for member in train.links.get(link, ()) if member != link]
    return f"{link} ({', '.join(members)})" if members else link


def state_title(state: "State") -> str:
    """Say which gear a state is in and what is engaged, if anything."""
    engaged = f"{listed(sorted(state.engaged))} engaged" if state.engaged else ""
    gear = "" if state.setup.gear is None else f"Gear {state.setup.gear}"
    return ": ".join(filter(None, (gear, engaged)))


def train_tables(train: "Train") -> list[Table]:
    """Tabulate a train's parts, its connections and its gears."""
    parts = [{"part": f"{p.kind} {p.name}".strip(), "teeth": _teeth(p)} for p in train.parts]
    joints = [("shaft", name, ", ".join(on) or "no member") for name, on in train.shafts.items()]
    joints += [("clutch", name, f"{a} to {b}") for name, (a, b) in train.clutches.items()]
    joints += [("brake", name, link) for name, link in train.brakes.items()]
    joints += [("gear", name, ", ".join(on)) for name, on in train.gears.items()]
    named = {"Input": train.inputs, "Output": train.outputs, "Held": train.held}
    facts = [f"{what}: {listed(names)}." for what, names in named.items() if names]
    note = " ".join([*facts, f"Degrees of freedom: {train.dof}."])
    if not joints:
        return [Table(parts, note=note)]
    rows = [{"kind": kind, "name": name, "joins": joins} for kind, name, joins in joints]
    return [Table(parts), Table(rows, note=note)]


def _teeth(part: Part) -> str:
    if "k" in part.arguments:
        return f"k = {show(part.arguments['k'])}"
    gears = dict.fromkeys(g for m in part.meshes for g in ((m.a, m.za), (m.b, m.zb)))
    counts = ", ".join(f"{name} {show(z)}" for name, z in gears if name not in part.toothless)
    return f"{counts}; carrier {part.meshes[0].carrier}"


def shift_table(train: "Train") -> "ShiftTable":
    """Tabulate each gear's elements, ratio, and step from the forward gear before it."""
    if not train.gears:
        raise TrainError('this train has no gears; name them, as in gears={"1": ["A", "D"]}')
    ratios = {}
    for gear in train.gears:
        try:
            ratios[gear] = train.ratio(gear)
        except TrainError as error:
            if type(error) is TrainError and not (train.inputs and train.outputs):
                raise
            ratios[gear] = str(error).partition(";")[0]
    numeric = {gear: i for gear, i in ratios.items() if getattr(i, "is_number", False)}
    # Forward is the way that most gears turn the output: a final drive may reverse them all.
    way = 1 if 2 * sum(bool(i > 0) for i in numeric.values()) >= len(numeric) else -1
    forward = {gear: i for gear, i in numeric.items() if i * way > 0}
    steps = {gear: forward[before] / forward[gear] for before, gear in pairwise(forward)}
    rows = []
    for gear, ratio in ratios.items():
        row: dict[str, Any] = {"gear": gear, "engaged": " ".join(train.gears[gear]), "ratio": ratio}
        row |= {"exact": str(ratio)} if gear in numeric else {}
        rows.append(row | ({"step": steps[gear]} if gear in steps else {}))
    sizes = [abs(ratio) for ratio in forward.values()]
    return ShiftTable(rows, max(sizes) / min(sizes) if sizes else None)


class ShiftTable(Table):
    """A table of gears. `spread` is the largest forward ratio over the smallest."""

    def __init__(self, rows: list[dict[str, Any]], spread: Any) -> None:
        note = "" if spread is None else f"Spread of the forward gears: {show(spread, 3)}"
        super().__init__(rows, note=note, decimals=3)
        self.spread = spread


def _speeds(state: "State", name: str) -> dict[str, Any]:
    train, row = state.train, {}
    unknown = name in train.toothless
    if name not in train.pinions:
        row[f"speed ({state.unit})"] = "unknown" if unknown else state.speed[name]
    if name in state.spin:
        row[f"spin ({state.unit})"] = "unknown" if unknown else state.spin[name]
    return row


def _loads(state: "State", torque: Any, power: Any) -> dict[str, Any]:
    loaded = state.setup.torques and not state._jammed
    return {"torque (N·m)": torque, "power (W)": power} if loaded else {}


def link_table(state: "State") -> Table:
    """Tabulate the links, planets last."""
    rows = [
        {"link": link_label(state.train, link), "role": state.role(link)}
        | _speeds(state, link)
        | _loads(state, state.torque[link], state.power[link])
        for link in sorted(state.train.links, key=lambda link: link in state.spin)
    ]
    return Table(rows, state_title(state), note=state.verdict)


def member_table(state: "State") -> Table:
    """Tabulate what each member takes from its shaft into its set."""
    rows = [
        {"member": member}
        | _speeds(state, member)
        | _loads(state, state.member_torque[member], state.member_power[member])
        for member in state.train.members
    ]
    return Table(rows, state_title(state))


def element_table(state: "State") -> Table:
    """Tabulate the clutches and brakes."""
    rows = [
        {
            "element": f"{'brake' if name in state.train.brakes else 'clutch'} {name}",
            "from": first,
            "to": second,
            "state": "engaged" if name in state.engaged else "open",
            f"slip ({state.unit})": state.slip[name],
        }
        | _loads(state, state.torque[name], state.power[name])
        for name, (first, second) in state.train.elements.items()
    ]
    return Table(rows)


def mesh_table(state: "State") -> Table:
    """Tabulate the torques that the meshes put on their members, and any losses."""
    headings = ("on first gear (N·m)", "on second gear (N·m)", "on carrier (N·m)")
    rows = [
        {"mesh": "–".join(mesh.pair), "carrier": mesh.carrier}
        | dict(zip(headings, state.mesh_torque[mesh.pair].values(), strict=True))
        | ({"loss (W)": state.mesh_loss[mesh.pair]} if state.losses else {})
        for mesh in state.train.meshes
    ]
    return Table(rows, state_title(state))


def verdict(state: "State") -> str:
    """Say what friction costs, or why the train self-locks."""
    if state.losses is None:
        return ""
    if not state.setup.torques:
        return "Losses grow with the load: give a torque to find them."
    if state.self_locking:
        return f"Self-locking: {_why_locked(state)}."
    if state.efficiency is None:
        if all(state.power[port] == 0 for port in state.ports):
            return "No power flows, so there is no efficiency."
        return "The efficiency is open: it depends on how the load is shared."
    if not state.efficiency.is_number:
        slight = ", so long as friction reverses no torque" if state.losses.symbols else ""
        return f"Efficiency {state.efficiency}{slight}."
    percent = f"Efficiency {show(100 * state.efficiency, 2)} %"
    powers = [state.power[port] for port in state.ports]
    if state.efficiency == 1 or None in powers:
        return f"{percent}."
    lost = tidy(sum(powers))
    put_in = tidy(lost / (1 - state.efficiency))
    return f"{percent}: friction takes {show(lost)} W of the {show(put_in)} W put in."


def _why_locked(state: "State") -> str:
    given = state.setup.torques
    moving = [port for port in state.ports if state.speed[port] != 0]
    if state._jammed:
        others = [port for port in moving if port not in map(state.train.link, given)]
        asked = listed(f"{show(torque)} N·m on {name}" for name, torque in given.items())
        return (
            "friction in the meshes grows faster than the torque that drives them, so at these "
            f"speeds no torque on {listed(others, 'or')}, however large, can balance {asked}"
        )
    lossless = loads(state.setup, {mesh: mesh.coefficients for mesh in state.train.meshes})
    ideal = replace(state, _load=lossless)
    driven = [port for port in moving if ideal.role(port) == "input"]
    pushed = [port for port in moving if port not in driven and state.power[port] != 0]
    lost = tidy(sum(state.power[port] for port in moving))
    if not driven or not pushed:
        return f"friction takes all the {show(lost)} W put in, and no power comes out"
    supplied = tidy(sum(state.power[port] for port in driven))
    return (
        f"so much power rolls through the meshes that friction takes {show(lost)} W, more than "
        f"the {show(supplied)} W put in at {listed(driven)}; no power comes out, and "
        f"{listed(pushed)} must be pushed as well to keep the train turning"
    )
