"""The exercises of lesson 04, on planets' nodes, their spins and their bearings."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from math import isclose

from leverkit import methods, widgets
from leverkit.core.exact import Exact
from leverkit.course.boards import with_unit_arm
from leverkit.course.brief import between, buildable, design_brief, made_of, teeth_from
from leverkit.parts import ravigneaux, simple, stepped
from leverkit.state import State
from leverkit.teach import Exercise, ask, ask_choice, ask_lever, ask_number, predict
from leverkit.teach.construction.exercise import Answers, LeverExercise
from leverkit.teach.construction.placing import Placing
from leverkit.teach.construction.step import Values
from leverkit.teach.prediction import Prediction
from leverkit.train import Train

_Wrong = Mapping[tuple[str, float], str]
_RAVIGNEAUX = Train(ravigneaux(large_sun=38, small_sun=31, ring=85, long=23, short=28))
_AGAINST = "A planet turns the same way as the ring that it meshes, so P lies on R's side of C."
_SUN_SIDE = "S is on the wrong side. Hold the carrier, and the sun turns against the ring."
_PER_PLANET = "You have counted S's turns for one turn of the planet, not of the ring."
_FROM_RING = "You have measured P's arm from R. Every arm starts at the carrier."


@dataclass(frozen=True, kw_only=True)
class _Placing(Placing):
    """Placing nodes, with replies to some wrong positions, on the scale that has R at 1."""

    wrong: _Wrong

    def slip(self, values: Values) -> str:
        """Name an expected slip, or else leave it to the board."""
        found = super().slip(values)
        if found and len(values) == len(self.truth) and values["R"]:
            for (node, position), reply in self.wrong.items():
                if isclose(values[node] / values["R"], position, rel_tol=0.03):
                    return reply
        return found


def _board(state: Train | State, kind: str, question: str) -> LeverExercise:
    """Make a board of one step, on the lesson's scale, which has R at 1."""
    return with_unit_arm("R", ask_lever(state, kind, planets=True, question=question))


def _placing(train: Train, question: str, hint: str, wrong: _Wrong) -> Exercise:
    exercise = _board(train, "nodes", question)
    (step,) = exercise.steps
    own = {each.name: getattr(step, each.name) for each in fields(step)}
    own |= {"hint": hint, "span": (-5, 5), "truth": {n.name: n.position for n in step.nodes}}
    steps = (_Placing(**own, wrong=wrong),)
    return replace(exercise, answer=Answers(steps), steps=steps, hints=(hint,))


def four_nodes() -> Exercise:
    """Have the student place a simple set's nodes, with its planet's."""
    sun, planet, ring = 20, 30, 80
    return _placing(
        Train(simple(sun=sun, ring=ring)),
        "A simple set has a sun of 20 teeth, planets of 30 and a ring of 80. Its carrier is at 0. "
        "Put the ring R at 1, and place the planet P and the sun S.",
        "Hold the carrier, and turn the ring once: that moves 80 teeth past each mesh. How many "
        "turns does that give the planet, and the sun? Which way does each turn?",
        {
            ("P", -ring / planet): _AGAINST,
            ("P", planet / ring): "P's fraction is upside down. The smaller gear turns faster.",
            ("P", 1 + ring / planet): _FROM_RING,
            ("P", ring / planet - 1): "That is P's distance beyond R. Add R's own arm to it.",
            ("P", sun / planet): "You have counted P's turns for one turn of the sun. Count them "
            "for one turn of the ring.",
            ("P", -sun / planet): "You have counted P's turns for one turn of the sun. Count them "
            "for one turn of the ring, which takes the planet the same way.",
            ("P", planet / sun): "You have compared P with the sun. Use its mesh with the ring.",
            ("S", ring / sun): _SUN_SIDE,
            ("S", -sun / ring): "S's fraction is upside down. The smaller gear turns faster.",
            ("S", -planet / sun): _PER_PLANET,
            ("S", 1 - ring / sun): "You have measured S's arm from R. It starts at the carrier.",
            ("S", -1 - ring / sun): "That is S's distance from R. Measure from the carrier.",
        },
    )


def a_faster_engine() -> Prediction:
    """Ask what a faster carrier does to the spin."""
    state = Train(simple(sun=30, ring=78)).solve(speeds={"C": 2000, "R": 3500}, output="S")
    right = "It falls by more than 1000 rpm."
    arm = (
        "The ring's speed less the carrier's falls by 1000 rpm, but multiply that by P's position."
    )
    return predict(
        ask_choice(
            "The car keeps its road speed, so the ring stays at 3500 rpm. The engine speeds the "
            "carrier up from 1000 to 2000 rpm. What happens to the planet's spin?",
            {
                "It rises by more than 1000 rpm.": "The line swings about R, so lifting C lowers "
                "it at P, on the other side of R.",
                "It stays the same.": "The spin depends on the slope, and the slope has changed.",
                "It falls by exactly 1000 rpm.": arm,
                right: "",
            },
            right,
        ),
        show=lambda: widgets.augmented_lever(state, ranges={"C": (0, 4000), "R": (0, 4000)}),
        discussion=r"A faster engine flattens the line: the spin falls to $3.25 \times 1500 = "
        "4875$ rpm. Drag **speed of C** to 3500 rpm. The line is level, so the planet has a speed "
        "but no spin. Then drag it to 0: the bearing runs fastest with the engine off.",
    )


def a_winch() -> Exercise:
    """Ask for a planet's spin, from the sun's speed and the carrier's."""
    sun, planet, ring, driven, carrier = 28, 22, 72, 4000, 700
    state = Train(simple(sun=sun, ring=ring)).solve(speeds={"S": driven, "C": carrier})
    k, place = ring / sun, ring / planet
    slope = (carrier - driven) / k
    no_run = (
        "You have taken the difference between the two speeds as the slope. From S to C, divide "
        "the rise by the run, which is the sun's arm."
    )
    return ask(
        state,
        "spin",
        "P",
        question="A winch with two motors has a sun of 28 teeth, planets of 22 and a ring of 72. "
        "The sun turns at +4000 rpm and the carrier at +700 rpm. What is the planet's spin, "
        "in rpm?",
        hints=[
            "Place S and P, with C at 0 and R at 1. Does the line rise or fall from S to C?",
            "Find the slope between S and C, and follow it from C out to P.",
        ],
        solution="S is at $-72/28 = -2.571$, and P at $72/22 = 3.273$. The slope is "
        r"$(700 - 4000)/2.571 = -1283$ rpm, so the spin is $3.273 \times (-1283)$, or $-4200$ rpm.",
        wrong={
            -place * slope: "The size is right. From S to C, does the line rise or fall?",
            slope: "That is the slope. Now multiply it by the planet's position.",
            (place - 1) * slope: _FROM_RING,
            (place + 1) * slope: _FROM_RING,
            (place + k) * slope: "You have followed the line from S to P. Spin starts at C.",
            place * k * slope: no_run,
            -place * k * slope: no_run,
            place * k * slope / (1 + k): "From S to C the run is k, not 1 + k.",
            place * k * k * slope: "You have k upside down. The sun has the long arm.",
            slope / place: "The planet's position is upside down: it is ring teeth ÷ planet teeth.",
            place * (slope + carrier): "You have multiplied the ring's speed by the planet's "
            "position. Take the carrier's speed off it first.",
            -driven * sun / planet: "You have left the carrier's speed out. The slope comes from "
            "the difference between the sun's speed and the carrier's.",
            place * slope - carrier: "You have taken the carrier's speed off twice. The climb "
            "from C to P is already the spin.",
        },
    )


def towing_uphill() -> Prediction:
    """Ask for a bearing's life, at another spin and load."""
    spin, load, power = 1 / 2, 2, 10 / 3
    cruising = 10_000
    return predict(
        ask_number(
            "Suppose that a planet's bearing would last 10 000 hours of cruising. Towing uphill, "
            "it has half the spin and twice the load. How many hours would it last then?",
            cruising / (spin * load**power),
            "hours",
            wrong={
                cruising: "The two changes do not cancel: the load has the power 10/3.",
                cruising / spin: "That allows for the spin, but not for the load.",
                cruising / load: "Life does not go simply as 1/load: the load has the power 10/3.",
                cruising / load**power: "That allows for the load, but not for the spin.",
                cruising * spin / load**power: "A slower spin lengthens the life in hours.",
                cruising / (spin * load**3): "The power 3 is for balls. Needles have 10/3.",
                cruising * spin * load**power: "Spin and load are both below the fraction's line.",
            },
        ),
        discussion="Half the spin doubles the life, but twice the load divides it by "
        "$2^{10/3} = 10.08$. So the slower bearing lasts only about a fifth as long. Check the "
        "spin against the bearing's top speed, and the spin and the load together for its life.",
    )


def two_steps() -> Exercise:
    """Have the student place a stepped set's nodes."""
    sun, sun_step, ring_step, ring = 40, 20, 30, 90
    place = ring / ring_step
    return _placing(
        Train(stepped(sun=sun, ring=ring, sun_step=sun_step, ring_step=ring_step)),
        "A stepped planet meshes a sun of 40 teeth with its step of 20, and a ring of 90 with its "
        "step of 30. The carrier is at 0. Put the ring R at 1, and place P and the sun S.",
        "Hold the carrier, and turn the ring once. Its 90 teeth turn the step of 30. The step of "
        "20 makes just as many turns, and drives the sun.",
        {
            ("P", -place): _AGAINST,
            ("P", ring / sun_step): "You have used the wrong step for P. Which one meets the ring?",
            ("P", 1 / place): "P's fraction is upside down. The smaller gear turns faster.",
            ("P", 1 + place): _FROM_RING,
            ("P", place - 1): "That is P's distance beyond R. Add R's own arm to it.",
            ("S", -ring / sun): "You have put S where a simple set has it. These steps differ, so "
            "their teeth do not cancel: go from R to P, and then from P to S.",
            ("S", -place * sun / sun_step): "The last fraction is upside down. The sun is larger "
            "than the step that drives it, so it turns more slowly than the planet.",
            ("S", place * sun_step / sun): _SUN_SIDE,
            ("S", -sun_step / sun): _PER_PLANET,
            ("S", -ring / sun_step * ring_step / sun): "For S, you have the two steps swapped.",
        },
    )


def sixth_gear() -> Prediction:
    """Have the student draw a Ravigneaux set's line."""
    state = _RAVIGNEAUX.solve(speeds={"C": 4500}, held="Sl", output="R")
    return predict(
        _board(
            state,
            "speeds",
            "In that gearbox's sixth gear, the large sun Sl is held, and the engine turns the "
            "carrier at +4500 rpm. Draw the speed line.",
        ),
        discussion="One line gives all six speeds. Ps lies beyond the pivot, so it turns "
        "backwards, at a modest −1607 rpm. But its spin is measured from the carrier's 4500 rpm, "
        "and is −6107 rpm. Take the speed for the spin, and you are out by a factor of 3.8.",
    )


def second_gear() -> Exercise:
    """Ask for the short planet's spin, with neither ring nor carrier given."""
    driven = 3000
    state = _RAVIGNEAUX.solve(speeds={"Ss": driven}, held="Sl", output="R")
    large, small, short, long = -85 / 38, 85 / 31, -85 / 28, 85 / 23
    slope = driven / (small - large)
    return ask(
        state,
        "spin",
        "Ps",
        question="This time the large sun Sl (at −2.237) is held, and the small sun Ss (at "
        "2.742) turns at +3000 rpm. What is the spin of the short planet Ps (at −3.036), in rpm?",
        hints=[
            "The line passes through zero at Sl, and through 3000 rpm at Ss. What is its slope?",
            "The carrier is at 0. How far does the line rise or fall from there to Ps?",
        ],
        solution="The slope is $3000/(2.742 + 2.237) = 602.6$ rpm. The spin is the position × the "
        r"slope: $-3.036 \times 602.6 = -1829$ rpm.",
        wrong={
            -short * slope: "The size is right. On which side of the carrier does Ps lie?",
            slope: "That is the slope. Now multiply it by the planet's position.",
            long * slope: "That is the spin of the long planet. The question is about Ps.",
            short * driven / small: "Your line pivots at the carrier. It is Sl that is held.",
            short * driven / (small + large): "Sl and Ss lie on opposite sides of the carrier, so "
            "the run between them is the sum of their arms.",
            short * driven / -large: "The line climbs 3000 rpm from Sl to Ss, not from Sl to C.",
            short * driven: "You have taken the sun's speed as the slope. Divide it by the run.",
            (short + large) * slope: "You have taken the carrier's speed off twice. The fall "
            "from C to Ps is already the spin.",
            (short - small) * slope: "You have followed the line from Ss. Spin starts at C.",
        },
    )


def design() -> Exercise:
    """Ask for a hybrid's set whose bearings are neither too fast nor too heavily loaded."""

    def engine_off(train: Train) -> State:
        return train.solve(speeds={"ring": 4000, "carrier": 0}, output="sun")

    def pin_load(train: Train) -> Exact | None:
        speeds = {"ring": 2000, "carrier": 2000}
        state = train.solve(speeds=speeds, torques={"carrier": 120}, output="sun")
        (load,) = methods.forces(state, module=2, planets=3).pin_tangential.values()
        return load and abs(load)

    return design_brief(
        "Choose the teeth of a new set for the hybrid car. Keep the names S, R, C and P. It has "
        "three planets, and a gear's radius is 1 mm for each of its teeth. With the engine off, "
        "the carrier stands still and the ring may reach 4000 rpm.",
        [
            made_of("It is one simple set.", "simple"),
            between(
                "With the engine off, the planets spin at no more than 11 800 rpm.",
                lambda train: engine_off(train).spin["P"],
                high=11_800,
                unit="rpm",
                if_high="Bring P's node nearer: make the planets larger, compared with the ring.",
            ),
            between(
                "With the engine off, the sun turns backwards at no more than 14 000 rpm.",
                lambda train: -(engine_off(train).speed["S"] or 0),
                high=14_000,
                unit="rpm",
                if_high="Bring S's node nearer: make the sun larger, compared with the ring.",
            ),
            between(
                "With 120 N·m on the carrier, the teeth load each pin with no more than 700 N.",
                pin_load,
                high=700,
                unit="N",
                if_high="Move the pins outwards: more teeth on every gear, in the same proportion.",
            ),
            teeth_from(18, 100),
            buildable(),
        ],
        example=Train(simple(sun=28, ring=92)),
        hints=[
            "The slope is 4000 rpm. How far from the carrier may P's node lie, and how far S's?",
            "Turn both limits into limits on $k$, and choose a $k$ between them.",
            "The pin's load sets the least $r_C$, which is $z_S + z_P$ in mm. For whole planets, "
            "$z_R - z_S$ must be even.",
        ],
        solution=r"The spin needs $2k/(k - 1) \le 2.95$, so $k \ge 3.105$, and the sun needs "
        r"$k \le 3.5$. The pins need $r_C \ge 120/(3 \times 700)$ m, or 57.1 mm. A sun of 28 and "
        "planets of 32 give $r_C = 60$ mm, a ring of 92, and $k = 3.286$.",
    )
