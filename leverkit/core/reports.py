"""The tables that describe a state."""

from typing import TYPE_CHECKING, Any

from leverkit.core.names import listed
from leverkit.core.structure import Structure
from leverkit.core.table import Table

if TYPE_CHECKING:
    from leverkit.core.state import State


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


def _speeds(state: "State", name: str) -> dict[str, Any]:
    train, row = state.train, {}
    unknown = name in train.toothless
    if name not in train.pinions:
        row[f"speed ({state.unit})"] = "unknown" if unknown else state.speed[name]
    if name in state.spin:
        row[f"spin ({state.unit})"] = "unknown" if unknown else state.spin[name]
    return row


def _loads(state: "State", torque: Any, power: Any) -> dict[str, Any]:
    loaded = state.setup.torques and not state.jammed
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
