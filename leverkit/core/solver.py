"""The solver: speeds from the train's equations, and torques from their transpose."""

from collections.abc import Mapping

from leverkit.core.diagnosis import check_speeds, check_torques
from leverkit.core.exact import Exact
from leverkit.core.linear import Row, Solution, combine
from leverkit.core.meshes import Mesh
from leverkit.core.names import GROUND
from leverkit.core.setup import Setup
from leverkit.core.structure import Structure

#: For each mesh, the proportion of the torques that its three members take.
Shares = Mapping[Mesh, Row]


def on_links(train: Structure, row: Row) -> dict[str, Exact]:
    """Rewrite a row over members as one over links: bolted members have one speed."""
    return combine((train.link(name), coefficient) for name, coefficient in row.items())


def slip_row(train: Structure, element: str) -> dict[str, Exact]:
    """Return the speed of a clutch's second side less that of its first, as a row."""
    first, second = train.elements[element]
    return on_links(train, {second: 1, first: -1})


def motions(setup: Setup) -> Solution:
    """Return every motion that the meshes, engaged elements and held links allow."""
    train = setup.train
    equations = [on_links(train, mesh.coefficients) for mesh in train.meshes]
    equations += [slip_row(train, element) for element in setup.engaged]
    equations += [{train.link(name): 1} for name in (GROUND, *setup.held)]
    # Last given first, so that a surplus speed is blamed on the last one written.
    given = {train.link(name): setup.speeds[name] for name in reversed(list(setup.speeds))}
    return Solution(
        equations, [link for link in (GROUND, *train.links) if link not in given], given
    )


def solve_speeds(setup: Setup) -> Solution:
    """Solve for the speed of each link, or say why that cannot be done."""
    motion = motions(setup)
    check_speeds(setup, motion)
    return motion


def solve_torques(setup: Setup, shares: Shares) -> Solution:
    """Solve for the load on each mesh, engaged element and port, or say why there is none.

    The unknowns are keyed by Mesh, element name and link name. Each link is in balance: what it
    gets from outside and from its clutches is what it passes into its meshes.
    """
    train = setup.train
    ports = (*setup.ports, GROUND)
    balance: dict[str, dict[object, Exact]] = {link: {} for link in (*train.links, GROUND)}
    for mesh, share in shares.items():
        for link, coefficient in on_links(train, share).items():
            balance[link][mesh] = -coefficient
    for element in setup.engaged:
        for link, sign in slip_row(train, element).items():
            if link != GROUND:  # a brake's torque counts as coming from outside
                balance[link][element] = sign
    for port in ports:
        balance[port][port] = 1
    given = {train.link(name): setup.torques[name] for name in reversed(list(setup.torques))}
    unknown = [*shares, *setup.engaged, *(port for port in ports if port not in given)]
    load = Solution(list(balance.values()), unknown, given)
    check_torques(setup, load)
    return load
