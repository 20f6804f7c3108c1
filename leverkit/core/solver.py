"""The solver: speeds from the train's equations, and torques from their transpose."""

from collections.abc import Mapping, Sequence

from leverkit.core.diagnosis import check_speeds, check_torques
from leverkit.core.exact import Exact
from leverkit.core.linear import Row, Solution, combine
from leverkit.core.meshes import Mesh
from leverkit.core.names import GROUND
from leverkit.core.setup import Setup
from leverkit.core.signs import Sign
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


def rolling_row(train: Structure, mesh: Mesh) -> dict[str, Exact]:
    """Return the speed of a mesh's first gear in its carrier's frame, as a row."""
    return on_links(train, {mesh.a: 1, mesh.carrier: -1})


def meshing(train: Structure) -> Solution:
    """Return every motion that the meshes and the train's own `held` allow."""
    equations = [on_links(train, mesh.coefficients) for mesh in train.meshes]
    equations += [{train.link(name): 1} for name in (GROUND, *train.held)]
    # The last unknowns stay free. If those are what gears engage, little is left to eliminate.
    sides = [side for pair in train.elements.values() for side in pair]
    last = set(map(train.link, (*sides, *train.inputs)))
    order = sorted([GROUND, *train.links], key=lambda k: (k in last, k not in train.planets))
    return Solution(equations, order, {})


def motions(setup: Setup) -> Solution:
    """Return every motion that the meshes, engaged elements and held links allow."""
    train = setup.train
    equations = [slip_row(train, element) for element in setup.engaged]
    equations += [{train.link(name): 1} for name in setup.held]
    # Last given first, so that a surplus speed is blamed on the last one written.
    given = {train.link(name): setup.speeds[name] for name in reversed(list(setup.speeds))}
    unknown = [link for link in train.links if link not in given]
    return Solution(equations, unknown, given, within=train._meshing)


def solve_speeds(setup: Setup, sign: Sign | None = None) -> Solution:
    """Solve for the speed of each link, or say why that cannot be done."""
    motion = motions(setup)
    check_speeds(setup, motion, sign)
    return motion


def balances(setup: Setup, shares: Shares) -> dict[str, dict[object, Exact]]:
    """Return each link's balance: what it gets from outside and from clutches, its meshes take.

    The unknowns are the loads on meshes, engaged elements and ports, keyed by Mesh, element name
    and link name.
    """
    train = setup.train
    balance: dict[str, dict[object, Exact]] = {link: {} for link in (*train.links, GROUND)}
    for mesh, share in shares.items():
        for link, coefficient in on_links(train, share).items():
            balance[link][mesh] = -coefficient
    for element in setup.engaged:
        for link, sign in slip_row(train, element).items():
            if link != GROUND:  # a brake's torque counts as coming from outside
                balance[link][element] = sign
    for port in (*setup.ports, GROUND):
        balance[port][port] = 1
    return balance


def loads(setup: Setup, shares: Shares, also: Sequence[Row] = ()) -> Solution:
    """Return every set of loads that keeps the links in balance, and meets `also`."""
    given = {setup.train.link(name): setup.torques[name] for name in reversed(list(setup.torques))}
    ports = [port for port in (*setup.ports, GROUND) if port not in given]
    equations = [*balances(setup, shares).values(), *also]
    return Solution(equations, [*shares, *setup.engaged, *ports], given)


def open_loads(setup: Setup, shares: Shares) -> Solution:
    """Return every set of loads that keeps the links in balance, whatever torques were given."""
    unknown = [*shares, *setup.engaged, *setup.ports, GROUND]
    return Solution(list(balances(setup, shares).values()), unknown, {})


def solve_torques(setup: Setup, shares: Shares, sign: Sign | None = None) -> Solution:
    """Solve for the load on each mesh, engaged element and port, or say why there is none."""
    load = loads(setup, shares)
    check_torques(setup, load, sign)
    return load
