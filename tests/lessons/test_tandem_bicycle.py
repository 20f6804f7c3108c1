"""Lesson 08's numbers, exercises and brief."""

from math import radians, sin

import pytest

import leverkit as lk
from leverkit.course import tandem_bicycle as exercises
from tests.lessons.prose import Prose


def gears(sun_1, step_1, sun_2, step_2, ring):
    return lk.Train(
        lk.mesh(("S1", sun_1), ("P", step_1), "C"),
        lk.mesh(("S2", sun_2), ("P", step_2), "C"),
        lk.mesh(("R", ring), ("P", step_2), "C", internal=True),
    )


def family(j, child="S2", held="S1"):
    shafts = {"child": [child], "chain": ["C"], "adult": ["R"]}
    return gears(j, 2 * j, 2 * j, j, 4 * j).replace(shafts=shafts, held=held)


def arms(state):
    return [state.speed[gear] - state.speed["C"] for gear in ("S1", "S2", "R")]


def the_tandem(text):
    riding, designs = text.names.riding, text.names.designs
    teeth = [designs[0].teeth[f"z_{name}"] for name in ("S1", "P1", "S2", "P2", "R")]
    s1, p1, s2, p2, ring = teeth
    assert gears(*teeth).parts == exercises.TANDEM.parts
    speeds = [riding.speed[name] for name in ("rear", "S2", "front", "chain")]
    text.says("| Wanted speed (rpm) | {} | {} | {} | {} |", *speeds)
    text.says("| 80/40 = {} |", ring / s2)
    text.says("S1 at {}, S2 at {} and R at {}.", *arms(riding))
    text.says(r"\times z_{P2}/z_{S2} = {}$", p1 / s1)
    text.says(r"= {}\,z_{S2}$, so $z_{S1} = z_{P1} = {}\,z_{S2}$", (s2 + p2) / s2, s1 / s2)
    multiples = r"z_{S1} = {}j, \qquad z_{P1} = {}j, \qquad z_{S2} = {}j, \qquad z_{P2} = {}j, "
    text.says(multiples + r"\qquad z_R = {}j", *(each / 6 for each in teeth))
    text.says("so $j = {}$.", p2 / 2)
    text.says("| Our teeth | {} | {} | {} | {} | {} |", *teeth)
    text.says("Table 4 | {} | {} | {} | {} | {} |", *teeth)
    text.says(
        "sun of {} teeth and on the carrier. A sun of {} is held, and a ring of {}", s1, s2, ring
    )
    text.says("Below about {},", 2 / sin(radians(20)) ** 2)
    text.says("$24 + 48 = {}$", s2 + ring)
    report = lk.design.assembly(exercises.TANDEM, planets=3)
    gap = report.check["1", "clearance"].value
    text.says("60° = {}$ against {}.", gap + p1 + 2, p1 + 2)
    text.says("The spacing row says {},", report.check["1", "spacing"].value)
    text.says("$j$ = {}, {}, {} and {}.", *(each.teeth["z_P2"] / 2 for each in designs))
    assert designs[0].train.solve(speeds={"C": 80}, held="S2").speed["R"] == speeds[-1]
    loaded = exercises.TANDEM.solve(speeds={"front": 80}, torques={"front": 30, "rear": -30})
    text.says(r"T_\text{chain} = {}\ ", loaded.torque["chain"])
    text.says("give {} N·m. Each rider puts in {} W", loaded.torque["S2"], loaded.power["rear"])


def the_predictions(text):
    gap = lk.design.assembly(exercises.TANDEM, planets=6).check["1", "clearance"].value
    text.says("30° = {}$ modules apart, and the larger step is {} across", 20 + gap, 18 + 2)
    loose = gears(18, 18, 24, 12, 48).solve(speeds={"S1": 0, "C": 80})
    text.says("at {} rpm, and the chain slows to {} rpm", loose.speed["S2"], loose.speed["R"])
    prediction = exercises.top_speed()
    text.says("80 + 80 = {}$", prediction._exercise.answer)
    widget = prediction._show()
    slider = widget.controls["speed R"]
    assert slider.step == 1
    slider.value = 140
    assert widget.result[0].teeth["z_P2"] / widget.result[0].teeth["z_S2"] < 12 / 24
    slider.value = 121
    assert not widget.result
    widget.controls["tolerance"].value = "1%"
    text.says("and {} designs do", len(widget.result))


def the_solutions(text):
    hill = gears(20, 36, 32, 24, 80).solve(speeds={"R": 70}, held="S2")
    assert lk.design.assembly(hill.train, planets=1).check["1", "coaxial"].verdict == "ok"
    text.says("to the chain is {}.", hill.speed["R"] / hill.speed["C"])
    text.says("the arms are {}, {} and {}. So $k = {}$", *arms(hill), 80 / 32)
    text.says("24/32 = {}$", 36 / 20)
    text.says(
        "= {}$. So $z_{S1} = 56/{} = {}$", 32 + 24, 1 + 36 / 20, exercises.hill_teeth().answer
    )
    pushed = hill.train.solve(speeds={"R": 70}, torques={"S1": -25, "R": 40}, held="S2", output="C")
    chain, bolt = pushed.torque["C"], pushed.torque["S2"]
    assert exercises.hill_bolt().answer == bolt
    text.says("= {}$ N·m. The four add up to zero, so the bolt gives", chain)
    text.says("$25 - 40 + {} = {}$", -chain, bolt)
    text.says(r"$z_P = {}\,z_S$", (3.5 - 1) / 2)
    sun = exercises.four_planets().answer
    text.says("= {}$, which 4 does not divide. A sun of {} gives {},", 4.5 * 20, sun, 4.5 * sun)
    pins, tips = 2.25 * sun, 1.25 * sun + 2
    text.says(r"${} \sin 45° = {}$ against {}.", pins, pins * sin(radians(45)), tips)
    text.says("the arms are {}, {} and {}. Let", *arms(family(20).solve(speeds={"chain": 80})))
    text.says("or $j > {}$", 2 / (3 * sin(radians(45)) - 2))
    brief = exercises.design()
    text.says("$j$ is {}, {} or {}.", *(j for j in range(16, 33) if brief.check(family(j))))


def test_the_numbers_in_the_text():
    with Prose("08") as text:
        text.given(140, 121, 45, 180)
        the_tandem(text)
        the_predictions(text)
        the_solutions(text)


@pytest.mark.parametrize(
    ("rear", "chain", "front", "reply"),
    [
        (-70, 50, 70, "Right"),
        (1.4, -1, -1.4, "Right"),
        (-70, 98, 70, "input ÷ output"),
        (70, 50, 70, "between them"),
        (-70, -50, 70, "that side"),
        (-50, 50, 70, "equally far"),
        (-70, 20, 70, "from the frame"),
        (-70, 0, 70, "off 0"),
    ],
)
def test_the_lever_of_roles_is_judged_at_any_scale(rear, chain, front, reply):
    drawn = {"rear": rear, "chain": chain, "front": front}
    assert reply in exercises.hill_lever().check(drawn).message


def test_the_board_settles_at_the_students_scale():
    board = exercises.hill_lever()._answer_box().board
    for node, to in {"rear": 7, "chain": -5.1, "front": -7}.items():
        board.hear({"node": node, "to": to})
    board.hear({"press": "Check"})
    assert [node["value"] for node in board.shown["nodes"]] == [-5, 0, -7, 7]


def test_the_hill_tandem_has_one_assignment():
    names = Prose("08").names
    wanted = {("rear", "chain"): "-7/5", ("front", "chain"): "7/5"}
    (found,) = lk.design.roles(names.layout, wanted, assume=names.z_s2 > names.z_s1)
    said = dict(pair.split()[::-1] for pair in exercises.hill_roles().answer.split(", "))
    assert dict(found) == said


@pytest.mark.parametrize(
    ("exercise", "slip", "reply"),
    [
        (exercises.hill_teeth, 36, "step P1"),
        (exercises.hill_teeth, 13.3, "do not cancel"),
        (exercises.hill_teeth, 27.3, "starts at the carrier"),
        (exercises.hill_teeth, 42.7, "upside down"),
        (exercises.hill_teeth, 13, "do not cancel"),
        (exercises.hill_teeth, 17, "half of ring"),
        (exercises.hill_teeth, 27, "starts at the carrier"),
        (exercises.hill_teeth, 43, "upside down"),
        (exercises.hill_teeth, 24, "first tandem's"),
        (exercises.hill_teeth, 25.9, "taken k from the speeds"),
        (exercises.hill_bolt, -91, "the chain's torque"),
        (exercises.hill_bolt, 91, "do not cancel"),
        (exercises.hill_bolt, -44, "pushes clockwise"),
        (exercises.hill_bolt, 26, "added the sizes"),
        (exercises.hill_bolt, -106, "opposes its motion"),
        (exercises.hill_bolt, 31.4, "swapped"),
        (exercises.hill_bolt, -76, "sign"),
        (exercises.four_planets, 20, "must divide"),
        (exercises.four_planets, 18, "half a tooth"),
        (exercises.four_planets, 16, "fewer than 17"),
        (exercises.four_planets, 32, "smaller sun"),
        (exercises.four_planets, 84, "the ring"),
    ],
)
def test_slips_are_named(exercise, slip, reply):
    assert reply in exercise().check(slip).message


@pytest.mark.parametrize("j", [6, 7, 12, 60])
def test_at_any_size_six_planets_touch_and_four_need_an_even_j(j):
    drive = gears(3 * j, 3 * j, 4 * j, 2 * j, 8 * j)
    assert lk.design.assembly(drive, planets=6).check["1", "clearance"].verdict == "fails"
    spacing = lk.design.assembly(drive, planets=4).check["1", "spacing"]
    assert (spacing.verdict == "ok") == (j % 2 == 0)


def test_the_brief_refuses_near_misses():
    brief = exercises.design()
    assert "spaced equally" in repr(brief.check(family(18)))
    assert "Sort the wanted speeds" in repr(brief.check(family(20, child="S1", held="S2")))
    backwards = {"child": ["C"], "chain": ["S2"], "adult": ["S1"]}
    assert "the other end" in repr(brief.check(family(20).replace(shafts=backwards, held="R")))
    alike = gears(40, 20, 40, 20, 80).replace(shafts=family(20).shafts, held="S1")
    assert "share a node" in repr(brief.check(alike))
    assert "of its own" in repr(brief.check(family(20, held="S2")))
    assert "Hold just one" in repr(brief.check(family(20, held=[])))
    assert not brief.check(gears(20, 40, 40, 20, 80).replace(held="S1"))
