"""Every expected position, speed and torque here is worked by hand from the teeth."""

import hashlib
import re
from pathlib import Path

import pytest
import sympy
from hypothesis import given

import leverkit as lk
from leverkit.draw.kit.style import COLOUR
from tests.trains import quick, states

ask_lever = lk.teach.ask_lever
SIMPLE = lk.Train(lk.simple(sun=30, ring=78))
DOUBLE = lk.Train(lk.double(sun=30, ring=78, inner=17, outer=19))
# Carrier held: the sun makes (40/20)(78/18) = 8.667 turns, backward, for one of the ring.
STEPPED = lk.Train(lk.stepped(sun=20, ring=78, sun_step=40, ring_step=18))
HUB = SIMPLE.solve(speeds={"S": 3600}, torques={"S": 50}, held="R", output="C")
SIMPSON = lk.catalog.simpson_buildable()  # both sets have 36 and 72 teeth
FIRST = SIMPSON.solve(1, speeds={"in": 2000}, torques={"in": 240})
DIRECT = SIMPSON.solve(3, speeds={"in": 2000})
TURNED = lk.Train(
    lk.simple(1, sun=36, ring=72),
    lk.simple(2, sun=36, ring=72),
    shafts={"a": ["C1", "R2"], "b": ["R1", "C2"]},
)


@pytest.mark.parametrize(
    ("x", "step", "drawn"),
    [
        (SIMPLE, "nodes", {"S": -78, "R": 30}),
        (SIMPLE, "nodes", {"S": "78/30", "R": -1, "C": 0}),
        (SIMPLE, "nodes", {"S": -77, "R": 30.5}),
        (DOUBLE, "nodes", {"S": 78, "R": 30}),
        (STEPPED, "nodes", {"S": -40 * 78, "R": 20 * 18}),
        (lk.Train(lk.cycloidal(pins=12, lobes=11)), "nodes", {"R": 11, "P": 12}),
        (lk.Train(lk.differential()), "nodes", {"left": -1, "right": 1}),
        (SIMPSON, "merge", {"S2": -72, "R2": 0}),
        (TURNED, "merge", {"R2": 0, "C2": 36, "S2": 108}),
        (HUB, "speeds", {"S": "60 rev/s", "R": 0}),
        (HUB, "speeds", {"C": 1000, "R": 0}),
        (FIRST, "speeds", {"suns": -1600, "R1": 2000}),
        (DIRECT, "speeds", {"suns": 2000, "R1": 2000}),
        (HUB, "torques", {"R": 130, "C": "180 N·m cw"}),
        (FIRST, "torques", {"C2": 360, "out": -600}),
    ],
)
def test_a_right_drawing_passes(x, step, drawn):
    assert ask_lever(x, step).check(drawn).message.startswith("Right")


@pytest.mark.parametrize(
    ("x", "step", "drawn", "said"),
    [
        (SIMPLE, "nodes", {"S": -78}, "Put R on the lever"),
        (SIMPLE, "nodes", {"S": -78, "R": 0}, "Move R off 0"),
        (SIMPLE, "nodes", {"S": -30, "R": 78}, "Sun S and ring R are swapped"),
        (SIMPLE, "nodes", {"S": -40, "R": 70}, "R should not be farther out"),
        (
            SIMPLE,
            "nodes",
            {"S": 78, "R": 30},
            r"S and R is on the wrong side of carrier C.*between them\.$",
        ),
        (SIMPLE, "nodes", {"S": 30, "R": 78}, "wrong side.*swapped"),
        (SIMPLE, "nodes", {"S": -48, "R": 30}, "wrong node"),
        (SIMPLE, "nodes", {"S": -108, "R": 30}, "wrong node"),
        (SIMPLE, "nodes", {"S": -24, "R": 30}, "planet's teeth"),
        (SIMPLE, "nodes", {"S": -50, "R": 50}, "arms are equal"),
        (SIMPLE, "nodes", {"S": -78, "R": 33}, "Close"),
        (SIMPLE, "nodes", {"S": -100, "R": 20}, "S turns 5 times as fast as R"),
        (DOUBLE, "nodes", {"S": -78, "R": 30}, "wrong side.*same way.*twice"),
        (STEPPED, "nodes", {"S": -78, "R": 20}, "left out the steps"),
        (STEPPED, "nodes", {"S": -78 * 18, "R": 20 * 40}, "two steps swapped"),
        (lk.catalog.strain_wave_drive(), "nodes", {"R": 102, "P": 100}, "swapped"),
        (lk.catalog.strain_wave_drive(), "nodes", {"R": 100, "P": 101}, "Close"),
        (SIMPSON, "merge", {}, "No joined nodes"),
        (SIMPSON, "merge", {"R2": 0}, "scale is wrong"),
        (SIMPSON, "merge", {"S2": -72, "R2": 36}, "R2 up with R1.*same kind"),
        (SIMPSON, "merge", {"S2": 0, "R2": -72}, "crossed over"),
        (TURNED, "merge", {"R2": 0, "C2": -20}, "wrong way round"),
        (HUB, "speeds", {}, "nothing turns"),
        (HUB, "speeds", {"S": 3600}, "not go through the held node: R.* 3600 rpm"),
        (HUB, "speeds", {"S": 3600, "C": 0}, "pivots on C"),
        (HUB, "speeds", {"S": -3600, "R": 0}, "sign is wrong at S"),
        (HUB, "speeds", {"C": 3600, "R": 0}, "wrong node: it is S"),
        (HUB, "speeds", {"S": 3000, "R": 0}, "misses a known point"),
        (HUB, "speeds", {"S": 3600, "R": 0, "C": 1800}, "C is off"),
        (lk.catalog.wolfrom.example(), "speeds", {"S": 3000, "R2": 0}, "pivots on R2"),
        (HUB, "torques", {}, "Nothing balances"),
        (HUB, "torques", {"C": -180}, "held node needs an arrow"),
        (HUB, "torques", {"C": 180, "R": 130}, "right at C, but .* wrong way"),
        (HUB, "torques", {"C": -50 * 108 / 78, "R": 50 * 30 / 78}, "arms are swapped"),
        (HUB, "torques", {"C": 80, "R": -130}, "S on the other side of C"),
        (HUB, "torques", {"C": 130, "R": -180}, "in each other's places"),
        (HUB, "torques", {"C": -130, "R": 80}, "wrong node. In moments about R"),
        (HUB, "torques", {"C": -180, "R": 180}, "add up to 50 N·m.*about R do"),
        (HUB, "torques", {"C": -100, "R": 50}, "moments do not balance.* clockwise about R"),
        (HUB, "torques", {"C": -250, "R": 200}, "anticlockwise about R"),
        (FIRST, "torques", {"suns": 120, "out": -360}, "suns, so it runs free"),
        (HUB, "torques", {"S": 60}, "Leave S at 50 N·m"),
        (HUB, "speeds", {"X": 1}, "no node 'X'"),
        (HUB, "speeds", {"S": sympy.Symbol("k")}, "must be a number"),
        (HUB, None, {"S": 1}, "list of three dicts"),
    ],
)
def test_a_slip_is_named(x, step, drawn, said):
    feedback = ask_lever(x, step).check(drawn)
    assert not feedback
    assert re.search(said, feedback.message), feedback


@pytest.mark.parametrize(
    ("out", "held", "said"),
    [
        (-500, 300, "leave out the torque at suns"),
        (120, -380, "leave out the torque at R1"),
        (-620, 360, "at suns has the wrong sign"),
        (-380, 200, "add up to 80"),
    ],
)
def test_a_slip_with_two_given_torques_is_named(out, held, said):
    # From C2, the suns are at -2, out is at 1 and R1 is at 2.5.
    sets = (lk.simple(name, sun=36, ring=72) for name in "12")
    box = lk.Train(*sets, shafts={"suns": ["S1", "S2"], "out": ["C1", "R2"]})
    state = box.solve(speeds={"R1": 1}, torques={"R1": 200, "suns": 60}, held="C2", output="out")
    assert said in ask_lever(state, "torques").check({"out": out, "C2": held}).message


def test_planets_can_have_nodes():
    # Carrier held: the planet makes 78/24 turns for one of the ring, the same way.
    assert ask_lever(SIMPLE, planets=True).check({"S": -78, "R": 30, "P": 97.5})


def test_a_second_lever_is_told_what_the_first_gives():
    state = lk.catalog.zf_6hp26().solve(1, speeds={"in": 1080})
    _, second = ask_lever(state, "speeds").steps
    assert "From another lever, sun S3 turns at 710 rpm" in second.prompt  # 1080 × 71/(37 + 71)


def assert_is_a_lever(exercise, state):
    """Hold the steps to statics and to the state, and see that each can be done and undone."""
    for step in exercise.steps:
        x, truth = {node.name: node.position for node in step.nodes}, step.truth
        assert not step.slip(truth)
        assert all(step.span[0] <= value <= step.span[1] for value in truth.values())
        most = max(map(abs, truth.values()))
        for name in truth.keys() - step.fixed:
            assert step.slip({**truth, name: truth[name] + 3 * (most or 1)})
        if step.kind == "torques":
            assert sum(truth.values()) == pytest.approx(0, abs=1e-9 * most)
            assert sum(truth[n] * x[n] for n in x) == pytest.approx(0, abs=1e-6 * most)
            assert len(truth) - len(step.fixed | step.free) <= 2
        elif step.kind != "merge":
            speed = [float(state.speed.get(node.links[0], 0)) for node in step.nodes]
            (a, b, *_), at = speed, [*x.values()]
            line = [a + (b - a) * (each - at[0]) / (at[1] - at[0]) for each in at]
            assert speed == pytest.approx(line, abs=1e-6)
        if step.kind == "speeds":
            assert len(step.points) + bool(step.tied) >= 2
    assert exercise.check(exercise.answer)


@pytest.mark.parametrize("name", lk.catalog.entries())
def test_every_train_in_the_catalog_can_be_constructed(name):
    entry = lk.catalog.entries()[name]
    for options in [{"gear": gear} for gear in entry().gears] or [{}]:
        state = entry.example(**options)
        assert_is_a_lever(ask_lever(state, planets=not options), state)


@given(states())
@quick(30)
def test_so_can_a_random_train(state):
    assert_is_a_lever(ask_lever(state), state)


def press(board, label):
    board.hear({"press": label})
    return board.shown["said"]["text"]


def test_the_board_goes_on_only_when_a_step_is_right():
    board = ask_lever(HUB)._answer_box().board
    assert [node["value"] for node in board.shown["nodes"]] == [None, None, 0]
    board.hear({"node": "S", "to": -30})
    board.hear({"node": "R", "to": "78"})
    assert "swapped" in press(board, "Check")
    press(board, "Next step")
    assert board.shown["at"] == 0
    board.hear({"node": "S", "to": "-2.6"})
    board.hear({"node": "R", "to": "one"})
    assert "one" in press(board, "Check")
    assert board.shown["nodes"][1]["unread"] == "one"
    board.hear({"node": "R", "to": "1"})
    assert press(board, "Check").startswith("Right")
    assert board.shown["span"] == [-3, 3]
    press(board, "Next step")
    assert "C = 1000" in press(board, "Show me")


def test_a_line_is_predicted_once_and_then_shown_beside_the_truth():
    box = lk.teach.predict(ask_lever(HUB, "speeds"), discussion="Secret.")._box()
    board = box.board
    assert "Draw your line first" in press(board, "Commit")
    board.hear({"node": "S", "to": 3600})
    board.hear({"node": "C", "to": 0})
    assert "1000" not in str(board.shown)
    assert (board.shown["buttons"], len(box.children)) == (["Commit"], 1)
    assert "pivots on C" in press(board, "Commit")
    board.hear({"node": "R", "to": 0})
    pairs = [(round(node["value"]), node["truth"]) for node in board.shown["nodes"]]
    assert pairs == [(3600, 3600), (0, 1000), (-1385, 0)]
    assert len(box.children) == 2


def test_a_reader_with_no_kernel_gets_the_steps_and_a_folded_solution():
    page = ask_lever(HUB)._repr_mimebundle_()[0]["text/markdown"]
    shown, _, folded = page.partition("<details>")
    assert "3. Ring R is held. A torque of 50 N·m acts on sun S." in shown
    for secret in ("S = −78", "C = 1000", "C = −180"):
        assert secret in folded
        assert secret not in shown


def test_names_stay_text():
    exercise = ask_lever(lk.Train(lk.simple("<b>$", k=2)))
    assert not re.search(r"<b>|\$", exercise.markdown(solution=True))


@pytest.mark.parametrize(
    ("call", "said"),
    [
        (lambda: ask_lever(SIMPLE, "speeds"), "needs a state"),
        (lambda: ask_lever(DIRECT, "torques"), "needs torques"),
        (lambda: ask_lever(SIMPLE, "merge"), "no levers merge"),
        (lambda: ask_lever(SIMPLE, "node"), "did you mean 'nodes'"),
        (lambda: ask_lever(lk.Train(lk.simple(k=sympy.Symbol("k")))), "needs numbers"),
        (lambda: ask_lever(lk.Train(shafts={"a": []})), "no gear set"),
        (lambda: ask_lever(lk.Train(*(lk.simple(n, k=2) for n in range(9)))), "at most 8"),
        (lambda: ask_lever(lk.catalog.wolfrom.example(losses=lk.Losses(0.9)), "torques"), "fric"),
        (lambda: lk.teach.predict(ask_lever(HUB)), "only a speed line"),
    ],
)
def test_what_cannot_be_constructed_is_refused(call, said):
    with pytest.raises(lk.TrainError, match=said):
        call()


def test_practice_seeds_keep_their_problems():
    # Lecturers rely on this never changing. If it fails, mend the code, not the test.
    made = [lk.teach.practice(topic, n) for topic in ("lever", "merging") for n in range(25)]
    teeth = [re.findall(r"(\d+) teeth", each.question) for each in made]
    values = [[f"{x:.6g}" for step in each.answer[-2:] for x in step.values()] for each in made]
    assert hashlib.sha256(str([teeth, values]).encode()).hexdigest()[:16] == "9f5bf6b65bad08d6"
    assert {len(each.answer) for each in made} == {3, 5}


def test_the_new_topics_take_no_words_from_the_others():
    titles = [lk.teach.practice(words, 1).title for words in ("lever torques", "merging levers")]
    assert titles == ["Practice (torques, seed 1)", "Practice (merging, seed 1)"]
    assert "Torques: S = " in str(lk.teach.answer_key("lever", [1]))


def test_the_board_has_the_colours_of_the_pictures():
    css = (Path(lk.__file__).parent / "widgets/js/lever_board.css").read_text("utf-8")
    for role, colour in COLOUR.items():
        assert re.search(rf"\.lk-{role} {{ \w+: {colour.lower()};", css)


def test_each_hint_is_about_the_lever_in_hand():
    hub = lk.Train(lk.simple(sun=30, ring=78))
    state = hub.solve(speeds={"S": 3600}, torques={"S": 50}, held="R", output="C")
    nodes, speeds, torques = lk.teach.ask_lever(state).hints
    assert "Hold carrier C, and turn S once" in nodes
    assert "passes S at 3600 rpm and it crosses the lever at R" in speeds
    assert "Moments about R give the torque at C" in torques


@pytest.mark.parametrize(
    ("drawn", "said"),
    [
        ({"S": -78, "R": 30, "P": 30 + 97.5}, "arm of P from R"),
        ({"S": -78, "R": 30, "P": 78 * 24 / 30}, "other nodes are right, but not P"),
        ({"S": -78, "R": 30, "P": -97.5}, "wrong side"),
        ({"S": -108, "R": 30, "P": 97.5}, "measured from the wrong node"),
    ],
)
def test_a_slip_is_named_with_the_planet_on_the_lever_too(drawn, said):
    board = lk.teach.ask_lever(lk.Train(lk.simple(sun=30, ring=78)), planets=True)
    assert board.check({"S": -78, "R": 30, "P": 97.5})
    assert said in board.check(drawn).message


def test_a_lever_that_is_slid_to_either_mate_stays_on_the_board():
    crossed = lk.Train(
        lk.simple("1", sun=20, ring=50),
        lk.simple("2", sun=50, ring=150),
        shafts={"a": ["S1", "R2"], "b": ["R1", "S2"]},
    )
    (step,) = lk.teach.ask_lever(crossed, "merge").steps
    for own, mate in step.mates.items():
        slid = [x - step.start[own] + mate.position for x in step.start.values()]
        assert step.span[0] <= min(slid) < max(slid) <= step.span[1]
