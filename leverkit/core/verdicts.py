"""Putting into words what friction costs a state, or why it self-locks."""

from dataclasses import replace
from typing import TYPE_CHECKING

from leverkit.core.exact import tidy
from leverkit.core.names import listed
from leverkit.core.solver import loads
from leverkit.core.table import show

if TYPE_CHECKING:
    from leverkit.core.state import State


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
    if state.jammed:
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
