import hashlib
import re
from fractions import Fraction

import numpy as np
import pytest

import leverkit as lk
from leverkit.teach.topics import dice, exam_trains

practice = lk.teach.practice


def numbers(exercise):
    """Return a question's teeth, speeds and torques, which outlast any change to its wording."""
    found = re.findall(r"(−?\d+) (?:teeth|rpm|N·m)", exercise.question)
    return [int(number.replace("−", "-")) for number in found]


# Lecturers rely on these two never changing. If one fails, mend the code, not the test.
GOLDEN = {
    "single": ([43, 26, 95], 1 + Fraction(43, 95)),
    "spin": ([52, 29, 110, 2050], -2050 * Fraction(52, 2 * 29)),
    "double": ([31, 26, 18, 115, 2450], 2450 * Fraction(31, 115)),
    "stepped": ([35, 31, 93, 27, 700], -700 * Fraction(35 * 27, 31 * 93)),
    "two inputs": ([41, 19, 79, 1050, 2300], Fraction((41 + 79) * 1050 - 41 * 2300, 79)),
    "torques": ([51, 18, 87, 300, 75], 75 * Fraction(51, 87)),
    "gearbox": (
        [41, 34, 109, 50, 34, 118, 1400],
        1400 / (1 + Fraction(41, 109) * (1 + Fraction(118, 50))),
    ),
}
DIGEST = "51b42d5ed0b6abaa"


@pytest.mark.parametrize("topic", GOLDEN)
def test_a_seed_gives_the_same_problem_in_every_release(topic):
    exercise = practice(topic, "Zoë 7")
    assert (numbers(exercise), exercise.answer) == GOLDEN[topic]


def test_so_do_the_seeds_of_a_whole_class():
    made = [practice(topic, seed) for topic in GOLDEN for seed in range(60)]
    record = "\n".join(f"{numbers(each)} {each.answer}" for each in made)
    assert hashlib.sha256(record.encode()).hexdigest()[:16] == DIGEST
    assert len({each.question for each in made}) > 0.97 * len(made)
    assert all(each.answer != 0 and each.check(f"{float(each.answer):.3g}") for each in made)


@pytest.mark.parametrize("make", [dice.simple_set, dice.double_set, dice.stepped_set])
def test_the_teeth_can_be_built_with_no_profile_shift(make):
    for seed in range(60):
        report = lk.design.assembly(lk.Train(make(dice.Dice(str(seed)))))
        assert {check.verdict for check in report.checks} == {"ok"}, report


@pytest.mark.parametrize(
    ("seed", "same"),
    [(7, "7"), (7, 7.0), (7, np.int64(7)), ("Zoë 7", " ZOE\u0308  7 "), ("学生", "学生 ")],
)
def test_a_seed_may_be_typed_in_several_ways(seed, same):
    assert practice("two inputs", seed).question == practice("Two-Inputs", same).question


def test_with_no_seed_the_title_tells_how_to_get_the_problem_again():
    exercise = practice("gearboxes")
    seed = re.search(r"seed (\d+)", exercise.title)[1]
    assert practice("gearbox", seed).question == exercise.question


def test_an_answer_key_has_a_row_for_each_seed():
    first, second = lk.teach.answer_key("torques", ["Zoë 7", 2])
    assert first == {"seed": "Zoë 7", "answer": GOLDEN["torques"][1], "unit": "N·m"}
    assert practice("torques", 2).check(second["answer"])


@pytest.mark.parametrize(
    ("call", "said"),
    [
        (lambda: practice("singel", 1), "did you mean 'single'"),
        (lambda: practice(1, "single"), "no topic"),
        (lambda: practice("single", " "), "characters"),
        (lambda: practice("single", "x" * 201), "characters"),
        (lambda: practice("single", 10**5000), "too large"),
        (lambda: practice("single", float("nan")), "finite"),
        (lambda: practice("single", [1, 2]), "number or text"),
        (lambda: lk.teach.answer_key("single", range(10**9)), "at most"),
    ],
)
def test_a_bad_topic_or_seed_is_refused(call, said):
    with pytest.raises(lk.TrainError, match=said):
        call()


# These may never change either: the numbers of seeds 0 and 1, and a digest of sixty.
EXAM_GOLDEN = {
    "table": ([26, 25, 31, 20, 2900, 1200], [45, 54, 23, 122, 1050], "5de324b1941af71f"),
    "power": ([37, 21, 25, 33, 1150], [40, 29, 34, 35, 2550], "4bc519c43c59c81b"),
    "missing teeth": ([27, 28, 91, 2800], [37, 32, 99, 2050], "85542542cb41296c"),
    "bevel": ([39, 78, 49, 2250, 2950], [25, 35, 47, 2150, 1000], "300242816f428ad0"),
    "differential": ([1800, 14, 49, 375], [2350, 11, 45, 654], "de74448bf99e8df6"),
}


@pytest.mark.parametrize(
    ("words", "topic"),
    [
        ("Tabular method", "table"),
        ("holding torque from power", "torques"),
        ("torque", "torques"),
        ("bevel differential", "differential"),
        ("differential torques", "torques"),
    ],
)
def test_a_topic_may_be_named_loosely(words, topic):
    assert practice(words, 1).title == practice(topic, 1).title


def by_hand(question):
    """Solve an exam problem from its words alone, as a student must."""
    z = {name: int(count) for name, count in re.findall(r"(\w+) \((\d+) teeth", question)}
    if "propeller" in question:
        shaft, wheel = map(int, re.findall(r"(\d+) rpm", question))
        return 2 * shaft * Fraction(z["pinion"], z["wheel"]) - wheel
    row = {"arm": 0, "A": 1}
    if "face each other" in question:
        row["E"] = -Fraction(z["A"], z["E"])
    elif "bevel" in question:
        row |= {"G": -Fraction(z["A"], z["G"]), "E": -Fraction(z["A"] * z["D"], z["B"] * z["E"])}
    else:
        sign = -1 if "annulus" in question else 1
        sums = {"A": 1, "B": 1, "D": -sign, "E": -1}
        for missing in sums.keys() - z.keys():
            z[missing] = -sum(sums[name] * count for name, count in z.items()) * sums[missing]
        row["E"] = sign * Fraction(z["A"] * z["D"], z["B"] * z["E"])
    speed = dict.fromkeys(re.findall(r"(\w) is fixed", question), 0)
    for name, size, way in re.findall(r"(\w+) turns at (\d+) rpm (\w+)", question):
        speed[name] = int(size) * {"anticlockwise": 1, "clockwise": -1}[way]
    a, b = speed
    x = Fraction(speed[a] - speed[b]) / (row[a] - row[b])
    speed = {name: speed[a] + (turns - row[a]) * x for name, turns in row.items()}
    if asked := re.search(r"speed of (?:the )?(\w+)", question):
        return speed[asked[1]]
    driven, kw, loaded = re.search(r"(\w+) ([\d.]+) kW, and (?:the )?(\w+)", question).groups()
    return 1000 * float(kw) * 30 / np.pi * (1 / speed[loaded] - 1 / speed[driven])


@pytest.mark.parametrize("topic", EXAM_GOLDEN)
def test_an_exam_problem_can_be_solved_from_its_words_and_never_changes(topic):
    made = [practice(topic, seed) for seed in range(60)]
    for each in made:
        assert float(each.answer) == pytest.approx(float(by_hand(each.question)), rel=1e-12)
        assert each.answer != 0
        assert each.check(f"{float(each.answer):.3g}")
    assert len({each.question for each in made}) == len(made)
    assert "Table of motions" in made[0].solution
    record = "\n".join(f"{numbers(each)} {each.answer}" for each in made)
    digest = hashlib.sha256(record.encode()).hexdigest()[:16]
    assert (numbers(made[0]), numbers(made[1]), digest) == EXAM_GOLDEN[topic]


def test_a_compound_train_can_be_built_with_three_planets():
    for seed in range(60):
        report = lk.design.assembly(exam_trains._compound(dice.Dice(str(seed))).train, planets=3)
        assert {check.verdict for check in report.checks} <= {"ok", "n/a"}, report


def test_a_bevel_train_s_pitch_cones_can_share_their_apex():
    for seed in range(30):
        left, right, *_ = practice("bevel", seed)._state.train.meshes
        small, large, planet = float(left.za), float(right.za), float(left.zb)
        # Each cone's angle is asin(teeth ÷ size), and at some size they fill half a turn.
        widest = np.arcsin(np.array([small, large, planet, planet]) / max(large, planet))
        assert widest.sum() > np.pi


@pytest.mark.parametrize("seed", range(6))
def test_missing_teeth_are_in_the_solution_but_not_in_the_question_or_its_picture(seed):
    exercise = practice("missing teeth", seed)
    assert len(re.findall(r"\d+ teeth", exercise.question)) == 3
    assert len(exercise._state.train.symbols) == 1
    assert exercise.solution.startswith("**The missing teeth.**")


@pytest.mark.parametrize(
    ("topic", "change", "said"),
    [
        ("table", ("a second sun", "annulus"), "A sign is wrong"),
        ("power", (" kW", "000 kW"), "thousand"),
        ("bevel", ("rpm anticlockwise", "rpm clockwise"), "sign"),
    ],
)
def test_a_misread_exam_problem_is_diagnosed(topic, change, said):
    made = (practice(topic, seed) for seed in range(60))
    exercise = next(
        e for e in made if change[0] in e.question and not re.search(r"\.\d", e.question)
    )
    assert said in exercise.check(float(by_hand(exercise.question.replace(*change)))).message


@pytest.mark.parametrize(
    ("topic", "answer", "said"),
    [
        ("missing teeth", -2050 * (1 + 32 * (99 - 32) / 2 / (37 * 99)), "given D 33.5 teeth"),
        ("missing teeth", 99 - 32 - 37, "That is the teeth of D"),
        ("bevel", 2 * 2150 + 1000, "as many teeth as A"),
    ],
)
def test_a_rule_for_a_simpler_train_or_half_an_answer_is_named(topic, answer, said):
    assert said in practice(topic, 1).check(answer).message
