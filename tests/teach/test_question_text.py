"""A question states all that is needed to answer it, in its machine's own words, and no more."""

import pytest

import leverkit as lk
from leverkit.teach.practice_problems import TOPICS
from tests.teach.test_worked_solution import special_state

teach, catalog = lk.teach, lk.catalog
HUB = lk.Train(lk.simple(sun=30, ring=78), held="R", output="C")
STATE = HUB.solve(speeds={"S": 3600}, torques={"S": 50})
POWERED = HUB.solve(speeds={"S": 3600}, powers={"S": "1.2 kW"})
CHAIN = lk.Train(lk.belt(("A", 30), ("B", 20), "arm"), held="A").solve(speeds={"arm": 100})
CROSSED = lk.Train(lk.belt(("A", 12.5), ("B", 20), "ground", True)).solve(speeds={"A": 80})
ORBIT = lk.Train(lk.mesh(("S", 20), ("R", 40), "arm", True)).solve(speeds={"arm": 30, "R": 0})
CROWN = lk.Train(lk.bevel(("W", 60), ("P", 12), "ground", "left"), input="P", output="W")
CAGE = lk.Train(lk.differential(side=16, pinion=10), held="C")
PAWL = lk.Train(shafts={"A": [], "B": []}, one_way={"F": ("A", "B")}, input="A", output="B")
BICYCLE = catalog.three_speed_hub()


@pytest.mark.parametrize(
    ("exercise", "words"),
    [
        (
            teach.ask(catalog.humpage.example(), "spin", "P"),
            [
                "side gear A (20 teeth) meshes with the left side of pinion P (64 teeth)",
                "D (50 teeth) meshes with the right side of pinion P (30 teeth)",
                "Pinion P is stepped",
                "positive is the way that turns side gear A clockwise, seen from the carrier",
            ],
        ),
        (teach.ask_ratio(CROWN), ["drive pinion P (12 teeth)", "turns crown wheel W clockwise"]),
        (teach.ask_ratio(CAGE, input="right", output="P"), ["For pinion P", "opposite signs"]),
        (teach.ask(CHAIN, "speed", "B"), ["a chain joins central sprocket A (30 teeth) to orbit"]),
        (teach.ask(CROSSED, "speed", "B"), ["a crossed belt joins pulley A (diameter 12.5)"]),
        (teach.ask(ORBIT, "speed", "sun"), ["meshes internally with orbiting ring R (40 teeth)"]),
        (teach.ask_ratio(catalog.cycloidal_drive()), ["(12 pins)", "(11 lobes)", "eccentric C"]),
        (teach.ask_ratio(catalog.strain_wave_drive()), ["flexspline P (100", "wave generator C"]),
        (teach.ask_ratio(PAWL), ["F lets shaft A drive shaft B anticlockwise", "against a load"]),
        (teach.ask(POWERED, "torque", "annulus"), ["power of 1200 W goes into sun S", "holding"]),
        (teach.ask(STATE, "power", "arm"), ["Power going in is positive", "into carrier C"]),
        (teach.ask(STATE, "mesh_torque", ("planet", "sun"), "arm"), ["S–P put on carrier C"]),
        (teach.ask(catalog.simpson.example(), "torque", "low"), ["What holding torque does brake"]),
    ],
)
def test_each_machine_is_stated_in_its_own_words(exercise, words):
    assert [each for each in words if each not in exercise.question] == []
    assert exercise.check(exercise.answer)
    assert "**Answer:**" in exercise.solution


def test_a_power_is_not_stated_as_a_torque():
    assert "A torque of" not in teach.ask(POWERED, "torque", "C").question


def test_a_question_does_not_tell_which_one_way_clutch_locks():
    state = BICYCLE.solve(2, speeds={"sprocket": 100})
    for exercise in (teach.ask(state, "speed", "shell"), teach.ask_ratio(BICYCLE, 2)):
        assert exercise.question.count("ring pawls") == 1
        assert exercise.question.count("carrier pawls") == 1
        assert exercise.question.count("overrun it") == 2
        assert "*ring pawls* locks" in exercise.solution


@pytest.mark.parametrize(
    ("exercise", "answer", "said"),
    [
        (teach.ask_ratio(BICYCLE, 2), "4/3", "wrong one-way clutch"),
        (teach.ask(CHAIN, "speed", "B"), 250, "open belt keeps the direction"),
        (teach.ask(CHAIN, "speed", "B"), "100/3", "swapped"),
        (teach.ask(catalog.humpage.example(), "speed", "D"), 210, "one side of a pinion"),
        (teach.ask_ratio(catalog.cycloidal_drive()), "11/23", "disc and the pin ring"),
        (teach.ask(POWERED, "torque", "R"), 2.6 * 1200 / 3600, "speed in rpm"),
        (teach.ask(STATE, "speed", "C"), "1000 rpm clockwise", "direction is not clockwise"),
        (teach.ask_number("?", -5, "N·m"), "5 Nm ccw", "direction is not anticlockwise"),
    ],
)
def test_their_mistakes_are_named(exercise, answer, said):
    feedback = exercise.check(answer)
    assert not feedback
    assert said in feedback.message


def test_hints_fit_the_machine():
    def hints(*asked):
        return " ".join(teach.ask(*asked).hints)

    assert "crossed belt" in hints(CHAIN, "speed", "B")
    assert "absolute" not in hints(catalog.humpage.example(), "spin", "P")
    assert "carrier" not in hints(PAWL.solve(speeds={"A": 5}), "speed", "B")
    assert "power into a torque" in hints(POWERED, "torque", "R")


def test_the_last_hint_is_about_the_train_in_hand():
    hub = lk.Train(lk.simple(sun=30, ring=78))
    state = hub.solve(speeds={"S": 3600}, torques={"S": 50}, held="R", output="C")
    assert r"= -\frac{78}{30}" in teach.ask(state, "speed", "C").hints[-1]
    assert (
        "moments about ring R. Only the torque on sun S"
        in teach.ask(state, "torque", "C").hints[-1]
    )
    assert "moments about carrier C" in teach.ask(state, "torque", "R").hints[-1]


def test_torques_about_two_axes_cannot_be_asked_for():
    with pytest.raises(lk.TrainError, match="two axes"):
        teach.ask(CROWN.solve(speeds={"P": 5}, torques={"P": 5}), "torque", "ground")


@pytest.mark.parametrize("seed", range(20))
def test_random_machines_can_be_asked_about(seed):
    state = special_state(seed)
    for field in ("speed", "torque")[: 2 - state.jammed]:
        exercise = teach.ask(state, field, state.setup.outputs[0])
        assert exercise.check(float(exercise.answer))
        assert not exercise.check(123456789)
        assert "Anticlockwise is positive" in exercise.question
        assert exercise.solution


@pytest.mark.parametrize("topic", TOPICS)
def test_practice_says_which_way_is_positive(topic):
    for question in (teach.practice(topic, seed).question for seed in range(6)):
        wanted = "negative ratio means" if "÷" in question else "Anticlockwise is positive"
        assert question.count(wanted) == 1


@pytest.mark.parametrize(
    ("exercise", "added"),
    [
        (teach.ask_number("How fast?", 5, "rev/s"), "Anticlockwise is positive."),
        (teach.ask_number("How much?", 5, "lb-ft"), "Anticlockwise is positive."),
        (teach.ask(STATE, "spin", "P", question="How fast?"), "Anticlockwise is positive."),
        (teach.ask(STATE, "power", "C", question="How much?"), "Power going in is positive."),
        (teach.ask_ratio(HUB, input="sun", question="Ratio?"), "A negative ratio means"),
        (teach.ask_number("How far?", 5, "mm"), ""),
        (teach.ask_number("Give the size of the torque.", 5, "N·m"), ""),
        (teach.ask_number("How fast? Forward is positive.", 5, "rpm"), ""),
    ],
)
def test_a_lecturer_s_question_gains_the_convention_where_it_needs_it(exercise, added):
    for shown in (exercise.markdown(), repr(exercise)):
        after = shown.partition(exercise.question)[2].strip()
        assert after.startswith(added)
        assert bool(after) == bool(added)


@pytest.mark.parametrize(
    ("positive", "right"),
    [("clockwise", "cw"), ("anticlockwise", "ccw"), ("anti-clockwise", "ccw")],
)
def test_a_lecturer_s_own_convention_decides_what_clockwise_means(positive, right):
    exercise = teach.ask_number(f"How fast? Take {positive} as positive.", 5, "rpm")
    assert [way for way in ("cw", "ccw") if exercise.check(f"5 rpm {way}")] == [right]
