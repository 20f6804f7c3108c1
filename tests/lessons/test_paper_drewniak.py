"""The numbers in the notebook on Drewniak and others' reducer."""

import leverkit as lk
from tests.lessons.prose import Prose


def test_its_numbers():
    with Prose("papers/drewniak-three-row") as text:
        reducer, state = text.names.reducer, text.names.state
        speed, rolling = state.speed, lk.methods.velocities(state).rolling
        text.given(20, 10.247, 1523.987, 10.20944)  # the last is in the DOI
        text.says("**mobility** of {}", reducer.dof)
        text.says("the last of these, or {}", reducer.ratio())
        text.says("the load, {} N·m", sum(state.member_torque["C" + row] for row in "ABC"))
        for sun in ("SA", "SB", "SC"):
            rolled = state.member_torque[sun] * (speed[sun] - speed["out"])
            text.says("rolls the same {} W", rolled)
        text.says("1 + k_C = {}$", speed["SC"] / speed["CC"])
        text.says("speeds, {} by {}, gives", speed["SC"], speed["CC"])
        text.says("Table 5 prints {}, where", 1.578 / 0.154)
        text.says("rad/s gives {}", state.member_power["SB"])
        text.says("{} m/s at the held ring", -rolling["RC", "PC"])
        lossy = reducer.solve(**text.names.drive, losses=text.names.losses)
        text.says("efficiency of {}", lossy.efficiency)
