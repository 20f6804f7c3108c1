import sympy
from hypothesis import given
from hypothesis import strategies as st

import leverkit as lk
from tests.trains import coaxial, quick, states, trains


def rolls(mesh, speed):
    """Pitch-line speeds in the carrier's frame agree: opposed outside, alike inside."""
    a = mesh.za * (speed[mesh.a] - speed[mesh.carrier])
    b = mesh.zb * (speed[mesh.b] - speed[mesh.carrier])
    return a == (b if mesh.internal else -b)


@quick(60)
@given(states())
def test_torques_and_powers_balance(state):
    assert sum(state.torque[port] for port in state.ports) == 0
    assert sum(state.power[port] for port in state.ports) == 0
    for link, members in state.train.links.items():
        taken = [state.member_torque[member] for member in members]
        assert None in taken or sum(taken) == state.torque[link]
    for gear_set in state.train.sets:
        powers = [state.member_power[member] for member in gear_set.members]
        assert None in powers or sum(powers) == 0


@quick(60)
@given(states(), st.integers(-5000, 5000))
def test_turning_the_whole_train_leaves_its_meshes_satisfied(state, extra):
    shifted = {name: speed + extra for name, speed in state.speed.items()}
    assert all(rolls(mesh, state.speed) and rolls(mesh, shifted) for mesh in state.train.meshes)
    again = state.train.solve(speeds={name: shifted[name] for name in state.setup.speeds})
    assert all(again.speed[member] == shifted[member] for member in state.train.members)
    assert again.spin == state.spin


@quick(20)
@given(states(most=2))
def test_symbolic_equals_numeric(state):
    train, values, parts = state.train, {}, []
    for part in train.parts:
        ring = sympy.Symbol(f"z{part.name}")
        values[ring] = part.arguments["ring"]
        parts.append(part.replace(ring=ring))
    speeds = {name: sympy.Symbol(f"n_{name}") for name in state.setup.speeds}
    torques = {name: sympy.Symbol("T") for name in state.setup.torques}
    values |= {symbol: state.speed[name] for name, symbol in speeds.items()}
    values |= {symbol: state.torque[name] for name, symbol in torques.items()}
    symbolic = train.replace(*parts)
    if symbolic.dof != train.dof:  # equal teeth made the numeric train special
        return
    formulas = symbolic.solve(speeds=speeds, torques=torques, output=state.setup.outputs)
    for member in train.members:
        assert formulas.speed[member].subs(values) == state.speed[member]
        assert formulas.torque[member].subs(values) == state.torque[member]


@quick(40)
@given(states())
def test_speeds_lie_on_each_lever(state):
    for lever in state.train.levers():
        x, first, last = lever.position, lever.nodes[0], lever.nodes[-1]
        slope = (state.speed[last] - state.speed[first]) / (x[last] - x[first])
        for node in lever.nodes:
            assert state.speed[node] == state.speed[first] + slope * (x[node] - x[first])


@quick(30)
@given(trains())
def test_repr_builds_the_same_train(train):
    assert eval(repr(train), {"lk": lk}) == train
    assert 1 <= train.dof < len(coaxial(train))
