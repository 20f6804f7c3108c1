import pytest
import sympy

import leverkit as lk

NAMES = (
    "zf_6hp26 zf_6hp26_ravigneaux simpson zf_8hp70 model_t wolfrom wind_turbine three_row_reducer"
)
CASES = [(n, gear) for n in NAMES.split() for gear in getattr(lk.catalog, n)().gears or [None]]


def solve(*blocks):
    stack = sympy.Matrix.vstack(*blocks)
    return list(stack.solve(sympy.eye(stack.rows)[:, -1] * min(1, blocks[-1].rows)))


@pytest.mark.parametrize(("name", "gear"), CASES)
def test_the_matrices_agree_with_the_solver(name, gear):
    train = getattr(lk.catalog, name)()
    unit = {train.inputs[0]: 1}
    state, m = train.solve(gear, speeds=unit, torques=unit), lk.methods.matrices(train, gear)
    speeds, torques = solve(m.motion, m.connection, m.gear), solve(m.torque, m.unloaded, m.input)
    for member, speed, torque in zip(m.members, speeds, torques, strict=True):
        assert speed == state.speed[member.split()[0]]
        if member in train.members:
            assert torque == state.member_torque[member]


def test_errors_name_the_cause():
    with pytest.raises(lk.TrainError, match="one input"):
        lk.methods.matrices(lk.catalog.nasa_drive())
    with pytest.raises(lk.TrainError, match="no matrix 'speed'"):
        lk.methods.matrices(lk.catalog.wolfrom()).table("speed")
