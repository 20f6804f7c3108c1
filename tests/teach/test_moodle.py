"""The quiz bank, read back by an XML parser and marked by Moodle's rules, not by our code."""

import base64
import random
import re
from fractions import Fraction
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
import sympy

import leverkit as lk
from leverkit.teach import ask, ask_choice, ask_number, moodle, practice
from leverkit.teach.practice_problems import TOPICS

LEVERS = ("lever", "merging")
TRAIN = lk.Train(lk.simple(sun=30, ring=78))
LOSSY = TRAIN.solve(
    speeds={"S": 3600},
    torques={"S": 50},
    held="R",
    output="C",
    losses=lk.Losses(external=0.97, internal=0.99),
)


def read(exercises):
    return list(ElementTree.fromstring(moodle(exercises).encode()))


class Page(HTMLParser):
    """What a browser makes of some HTML: its elements, and its runs of text."""

    def __init__(self, source):
        super().__init__()
        self.source, self.tags, self.runs = source, [], []
        self.feed(source)
        self.close()
        self.text = "".join(self.runs).strip()
        self.maths = [run[2:-2] for run in self.runs if re.search(r"\\[(\[]|\$\$", run)]

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))

    def handle_data(self, data):
        self.runs.append(data)


def page(element, path="."):
    return Page(element.find(path).findtext("text"))


def grade(question, typed):
    """Take the first answer that matches, in floats, with the 1e-14 that Moodle adds."""
    for answer in question.findall("answer"):
        if (text := answer.findtext("text")) != "*":
            value = float(text)
            reach = float(answer.findtext("tolerance")) + 1e-14 * max(1, abs(value))
            if not value - reach <= float(typed) <= value + reach:
                continue
        return answer.get("fraction") == "100", page(answer, "feedback").text
    raise AssertionError("nothing matched")


def responses(exercise):
    """Numbers as students type them: near the answer and each slip, and on the very limits."""
    dice, right = random.Random(0), float(exercise.answer)
    for value in [right, *(float(slip.value) for slip in exercise._likely)]:
        for scale in (1, 100) if exercise.share else (1,):
            yield from (f"{value * scale:.{figures}g}" for figures in (2, 3, 4))
            yield from (f"{value * scale * dice.uniform(0.99, 1.01):.5g}" for _ in range(4))
    yield from (f"{right * (1 + step / 4000):.6g}" for step in range(-30, 31))
    yield from (f"{right * factor:.6g}" for factor in (0, 0.97, 0.985, 1.015, 1.03, 7.7))


def assert_marks_alike(exercise, question):
    for typed in responses(exercise):
        ours, (right, said) = exercise.check(Fraction(typed)), grade(question, typed)
        assert right == ours.right, typed
        vague = "Check your working" in ours.message
        if vague or (ours.message.startswith("Close") and exercise.answer.is_Integer):
            assert said == "Not yet. Check your working.", typed
        else:
            assert said == ours.message.replace(" Type % after a percentage.", ""), typed

    *rows, star = question.findall("answer")
    assert (star.findtext("text"), star.get("fraction")) == ("*", "0")
    assert float(rows[0].findtext("text")) == pytest.approx(float(exercise.answer), rel=1e-11)
    marks = [int(row.get("fraction")) for row in rows]
    assert marks == sorted(marks, reverse=True)
    assert marks[0] == 100
    for row in rows[marks.count(100) :]:  # even out of order, a mistake takes no right answer
        value, reach = Fraction(row.findtext("text")), Fraction(row.findtext("tolerance"))
        assert not any(exercise.check(value + side * reach * 999 / 1000) for side in (-1, 0, 1))


@pytest.mark.parametrize("topic", [topic for topic in TOPICS if topic not in LEVERS])
def test_practice_problems_are_whole_and_marked_as_check_marks_them(topic):
    exercises = [practice(topic, seed) for seed in range(2)]
    for exercise, question in zip(exercises, read(exercises), strict=True):
        assert question.get("type") == "numerical"
        assert_marks_alike(exercise, question)
        asked = page(question, "questiontext")
        assert asked.text.startswith(exercise.question)
        assert (f"in {exercise.unit}, without the unit" in asked.text) == bool(exercise.unit)
        assert exercise.title in question.findtext("name/text")
        assert "seed" not in asked.text
        assert len(question.findall("hint")) == len(exercise.hints)

        (image,) = (attrs for tag, attrs in asked.tags if tag == "img")
        file = question.find("questiontext/file")
        assert image["src"] == f"@@PLUGINFILE@@{file.get('path')}{file.get('name')}"
        assert image["alt"].startswith("Schematic")
        assert base64.b64decode(file.text, validate=True).startswith(b"\x89PNG")

        solution = page(question, "generalfeedback")
        assert solution.maths == exercise.solution.split("$")[1::2]
        assert not re.search(r"\$|\*\*", solution.text)


OWN = {
    "a limit that is included": ask_number("?", 100),
    "a limit that is not": ask_number("?", 500, "rpm"),
    "zero": ask_number("?", 0, "rpm", wrong={3: "Three."}),
    "irrational": ask_number("?", -100 * sympy.pi, "rad/s"),
    "small": ask_number("?", Fraction(1, 3 * 10**6)),
    "large": ask_number("?", Fraction(10**17, 7), "W"),
    "a slip on one side": ask_number("?", 250.2, wrong={251.5: "Above."}),
    "slips on both sides": ask_number("?", 120.1, wrong={120.9: "Above.", 119.5: "Below."}),
    "a slip that splits the right answers": ask_number("?", 1000, wrong={999: "Below."}),
    "slips that overlap": ask_number("?", 1.5, wrong={7: "First.", 7.01: "Second."}),
    "its own inverse": ask_number("?", -1),
    "a percentage": ask_number("?", 94.2, "%"),
    "a share": ask(LOSSY, "efficiency"),
}


@pytest.mark.parametrize("name", OWN)
def test_awkward_answers_are_marked_as_check_marks_them(name):
    assert_marks_alike(OWN[name], *read(OWN[name]))


def test_the_limits_are_half_a_percent_and_less_than_one_in_the_third_figure():
    hundred, five_hundred = read([ask_number("?", 100), ask_number("?", 500)])
    assert [grade(hundred, x)[0] for x in (99.49, 99.5, 100.5, 100.51)] == [0, 1, 1, 0]
    assert [grade(five_hundred, x)[0] for x in (499, 499.01, 500.99, 501)] == [0, 1, 1, 0]
    assert "sign is wrong" in grade(hundred, -100)[1]


def test_a_lecturers_question_keeps_its_convention_and_markdown():
    asked = "*How* fast is $a_1 < b_1$, for \\$5?\n\n$$x\n- y$$\n\n|k|\n|-|\n|$|z|$|\n\n`$c$`"
    (question,) = read(ask_number(asked, 3, "rpm", hints="Try $x$."))
    shown = page(question, "questiontext")
    assert shown.maths == ["a_1 < b_1", "x\n- y", "|z|"]
    assert [found in shown.source for found in ("\\(a", "\\[x")] == [True, True]
    assert {"em", "table", "code"} <= {tag for tag, _ in shown.tags}
    assert all(words in shown.text for words in ("for $5?", "$c$", "Anticlockwise is positive."))
    assert page(question, "hint").maths == ["x"]


def test_a_choice_keeps_its_order_and_replies():
    options = {"> 1": "Too *big*.", "1. $k$": "Yes.", "0": ""}
    (question,) = read(ask_choice("Which?", options, "1. $k$"))
    assert (question.get("type"), question.findtext("shuffleanswers")) == ("multichoice", "false")
    assert [
        (page(each).text, each.get("fraction"), page(each, "feedback").text)
        for each in question.findall("answer")
    ] == [
        ("> 1", "0", "Not yet. Too *big*."),
        (r"1. \(k\)", "100", "Right. Yes."),
        ("0", "0", "Not yet. Think it through again, and try another."),
    ]


def test_the_picture_has_the_questions_ports_but_not_which_one_way_clutch_locks():
    train = lk.Train(lk.simple(sun=30, ring=78), one_way={"pawl": ("ground", "R")})
    locked = train.solve(speeds={"S": 100}, torques={"S": 5}, output="C")
    assert "pawl" in locked.engaged
    second = lk.teach.ask_ratio(lk.catalog.simpson(), 2)
    alts = [
        page(question, "questiontext").tags[1][1]["alt"]
        for question in read([ask(locked, "speed", "C"), ask(LOSSY, "torque", "R"), second])
    ]
    assert alts[0].endswith("Input: S. Output: C. One-way clutches: pawl.")
    assert alts[1].endswith("Input: S. Output: C. Held: R.")
    assert alts[2].endswith("Engaged: forward and intermediate.")


def test_a_train_with_no_gears_has_a_picture():
    train = lk.Train(shafts={"a": [], "b": []}, clutches={"K": ("a", "b")})
    (question,) = read(ask(train.solve(speeds={"a": 5}, engaged="K"), "speed", "b"))
    assert "with no gears" in page(question, "questiontext").tags[1][1]["alt"]


#: What Moodle's filters and its numerical question look for in a text's source.
FILTERED = ["(y)", ":-)", "www.a.example", "https://a.example", "@@x@@", "{mlang en}", "[tex]"]
TYPED = ["<script>x</script>", '"><img src=x>', "]]>", "<![CDATA[", "R&D", "ü 齿", *FILTERED]
TYPED_PLAIN = [*TYPED, "$$x$$", r"\(x\)", "a _____ b", "&lt;", "*x*"]


def pages_of(question):
    return [page(part) for part in question.iter() if part.get("format") == "html"]


def assert_inert(question):
    for each in pages_of(question):
        assert {tag for tag, _ in each.tags} <= {"p", "span", "strong"}
        assert each.maths == []
        assert not any(found in each.source for found in [*FILTERED, "_____", "$$"])


@pytest.mark.parametrize("typed", TYPED)
def test_a_lecturers_words_stay_text(typed):
    number = ask_number(typed, 2, hints=typed, solution=typed)
    for question in read([number, ask_choice(typed, [typed, "no"], typed, typed, typed)]):
        assert_inert(question)
        for part in ("questiontext", "generalfeedback", "hint"):
            assert page(question, part).text.startswith(typed)
        assert Page(question.findtext("name/text")).text.endswith(typed)
    assert page(question, "answer").text == typed


@pytest.mark.parametrize("typed", TYPED_PLAIN)
def test_units_and_replies_stay_text(typed):
    (question,) = read(ask_number("?", 2, typed, wrong={9: typed}))
    assert_inert(question)
    assert grade(question, 9) == (False, f"Not yet. {typed}")
    assert f"in {typed}," in page(question, "questiontext").text
    assert page(question, "generalfeedback").text == f"Answer: 2 {typed}"


def test_names_and_maths_stay_text():
    name = '"><b>$]]>(y)'
    train = lk.Train(lk.simple(sun=30, ring=78), shafts={name: ["S"]})
    exercise = ask(train.solve(speeds={name: 100}, held="R"), "speed", "C")
    named, maths = read([exercise, ask_number("$</span><b>]]>f(y)$ [a](javascript:x)", 1)])
    asked = page(named, "questiontext")
    assert name in asked.text
    assert name in asked.tags[1][1]["alt"]
    assert page(maths, "questiontext").maths == ["</span><b>]]>f(y)"]
    for each in [*pages_of(named), *pages_of(maths)]:
        assert not re.search(r"<b>|\(y\)|javascript", each.source)


def test_characters_that_xml_forbids_become_spaces():
    typed = "a\0b\x1bc\ud800d\uffffe\ue0000\ue001f"
    bank = moodle(ask_number(typed, 2, typed, typed, typed, wrong={9: typed}))
    assert bank.isascii()
    assert page(ElementTree.fromstring(bank)[0], "hint").text == "a b c d e 0 f"


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        *((lambda t=t: practice(t, 1), "exercise 1 has the student construct") for t in LEVERS),
        (
            lambda: [OWN["zero"], lk.teach.ask_formula("?", sympy.Symbol("k"))],
            "exercise 2 asks for a formula",
        ),
        (lambda: ask_number("?", Fraction(1, 10**12)), "exercise 1: .* another unit"),
        (lambda: [], "from 1 to 2000"),
        (lambda: iter(lambda: OWN["zero"], None), "from 1 to 2000"),
        (lambda: "single", "needs exercises, not 'single'"),
        (lambda: [TRAIN], "needs exercises"),
        (lambda: None, "needs exercises"),
    ],
)
def test_what_moodle_cannot_mark_is_refused(given, cause):
    with pytest.raises(lk.TrainError, match=cause):
        moodle(given())
