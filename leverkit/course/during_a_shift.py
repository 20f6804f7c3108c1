"""The exercises of lesson 14, on its Simpson box and its 6HP26."""

from collections.abc import Callable
from math import pi
from typing import Any

import numpy as np

from leverkit import catalog, draw, widgets
from leverkit.course.brief import between, buildable, design_brief, made_of, teeth_from
from leverkit.dynamics import equivalent_inertia, simulate
from leverkit.dynamics.run import Run
from leverkit.parts import simple
from leverkit.teach import Exercise, ask_choice, ask_lever, ask_number, predict
from leverkit.teach.prediction import Prediction
from leverkit.train import Train

ENGINE, CAR, TORQUE = 0.2, 15, 250
_INERTIAS = {"in": ENGINE, "out": CAR}
_SIMPSON = catalog.simpson().replace(*(simple(n, sun=33, ring=72, planet=19) for n in "12"))
_BOX = _SIMPSON.replace(
    one_way={"F": ("ground", "C2")},
    gears={1: ["forward"], 2: ["forward", "intermediate"], 3: ["forward", "high"]},
)


def _ramp(start: float, end: float, *capacities: float) -> Callable[[float], Any]:
    return lambda time: np.interp(time, [start, end], capacities)


def _run(box: Train, until: float, inertias: Any = _INERTIAS, **capacities: Any) -> Run:
    """Shift out of first gear. The brake comes on as in the lesson, unless it is given."""
    usual: dict[Any, Any] = {"forward": 1000, "intermediate": _ramp(0.2, 0.4, 0, 160)}
    return simulate(
        box,
        until,
        inertias=inertias,
        torques={"in": TORQUE},
        capacities=usual | capacities,
        speeds=box.solve(1, speeds={"in": 3000}).speed,
    )


def _brake_share(box: Train) -> Any:
    """Return the brake's torque in second gear, for each N·m on the ring."""
    return box.solve(2, speeds={"in": 1}, torques={"in": 1}).torque["intermediate"]


def first_sign() -> Prediction:
    """Ask what changes first in a shift."""
    right = "The output torque falls."
    question = ask_choice(
        "The car is pulling hard in first gear. The brake on the suns begins to rub, lightly at "
        "first, and then harder. What changes first?",
        {
            right: "",
            "The engine starts to slow down.": "While F holds C2, the ratio is still first gear's.",
            "The output torque rises.": "The rubbing brake takes power away. Where from?",
            "Speed and torque change together.": "No speed can change ratio until F lets go.",
        },
        right,
    )
    return predict(
        question,
        lambda: draw.history(_run(_BOX, 0.33)),
        "The brake starts to rub at 0.2 s. The output torque sags at once, while the engine climbs "
        "on as if nothing had happened. Notice that F's torque is on its way to zero.",
    )


def felt_inertia() -> Exercise:
    """Ask for the equivalent inertia in second gear."""
    ratio, first = _BOX.ratio(2), _BOX.ratio(1)
    square = "Energy goes with the square of speed, so square the ratio."
    slower = "The output is the slower, so its inertia counts for less."
    return ask_number(
        "The engine has 0.2 kg·m², the output 15 kg·m², and second gear's ratio is 1.4583. "
        "What inertia does the engine feel in that gear, in kg·m²?",
        equivalent_inertia(_BOX, 2, inertias=_INERTIAS),
        "kg·m²",
        hints=["Write both kinetic energies, with the output at the engine's speed ÷ 1.4583."],
        solution="$0.2 + 15/1.4583^2 = 7.25$ kg·m². That is 2.7 times first gear's.",
        wrong={
            ENGINE + CAR / ratio: square,
            ENGINE + CAR * ratio**2: slower,
            ENGINE + CAR * ratio: f"{slower} {square}",
            CAR / ratio**2: "The engine must speed itself up too.",
            CAR / ratio: f"{square} Then add the engine's own inertia.",
            (ENGINE + CAR) / ratio**2: "The engine turns at its own speed, so it counts in full.",
            ENGINE + CAR: "The two turn at different speeds, so their inertias do not just add.",
            ENGINE * ratio**2 + CAR: "That is the inertia felt at the output, not at the engine.",
            ENGINE / ratio**2 + CAR: "It is the output's inertia that the ratio scales.",
            ENGINE + CAR / first**2: "That is first gear's. Use second gear's ratio.",
            (ENGINE + CAR / ratio**2) / 2: "The half belongs to the energy, not to the inertia.",
        },
    )


def shared_load() -> Exercise:
    """Have the student merge and balance a lever, part of the way through the torque phase."""
    box = Train(
        *(simple(n, sun=36, ring=72) for n in "12"),
        shafts={"suns": ["S1", "S2"], "out": ["C1", "R2"]},
    )
    state = box.solve(speeds={"R1": 3000}, torques={"R1": 200, "suns": 60}, held="C2", output="out")
    return ask_lever(
        state,
        ["merge", "torques"],
        question="Another Simpson box has 36 teeth on each sun and 72 on each ring. It is in its "
        "torque phase: ring R1 gets +200 N·m, the slipping brake puts +60 N·m on the suns, and F "
        "still holds C2. Build its lever, and find the torques that the car and F put on it.",
    )


def the_dip() -> Exercise:
    """Ask what a gentler brake does to the dip."""
    right = "It comes later, and is just as deep."
    return ask_choice(
        "You let the brake's capacity rise half as fast, to the same 160 N·m. "
        "What happens to the dip in output torque?",
        {
            "It is half as deep, and lasts twice as long.": "At what brake torque does F let go? "
            "Does time come into that?",
            right: "Only more torque from the engine can fill it.",
            "It disappears.": "The lever cannot swing until F carries nothing.",
        },
        right,
        hints=["Change 0.4 to 0.6 in the ramp above, and run it again."],
        solution="F lets go when the brake has 0.458 of the ring's torque, however long that "
        "takes. The car then has 1.458 times the ring's torque, which is 348 N·m.",
    )


def gentler_brake() -> Prediction:
    """Make `the_dip` a prediction."""
    return predict(
        the_dip(),
        lambda: draw.history(_run(_BOX, 1.2, intermediate=_ramp(0.2, 0.6, 0, 160))),
        "The output still sinks to 348 N·m. The teeth set the depth of the dip, and the brake "
        "sets only its timing.",
    )


def capacity() -> Exercise:
    """Ask for the capacity that slows the engine at a given rate."""
    share, slowing = _brake_share(_BOX), ENGINE * 800
    ring, arms = TORQUE + slowing, "With F free, take moments about the output's node."
    only = "Only the engine slows, so use its own inertia, not the equivalent one."
    return ask_number(
        "You want the engine, of 0.2 kg·m² and still giving 250 N·m, to slow at 800 rad/s² in the "
        "inertia phase. On the lever the suns are at −2.182, C2 at 0, the output at 1 and the ring "
        "at 2.458. What must the size of the brake's torque be, in N·m?",
        share * ring,
        "N·m",
        hints=["The ring takes the engine's 250 N·m, and its inertia torque as well.", arms],
        solution="The ring must take $250 + 0.2 \\times 800 = 410$ N·m. Moments about the output "
        "then give the brake $410 \\times 1.458/3.182 = 187.9$ N·m.",
        wrong={
            share * slowing: "The brake must also hold the engine's own 250 N·m.",
            share * (TORQUE - slowing): "A slowing engine adds to the ring's torque.",
            share * TORQUE: "That only holds the engine's speed. Add its inertia torque.",
            share * (TORQUE + slowing * pi / 30): "The 800 is in rad/s² already.",
            **{
                share * (TORQUE + 800 * equivalent_inertia(_BOX, gear, inertias=_INERTIAS)): only
                for gear in (1, 2)
            },
            slowing: "That is the engine's inertia torque. Add its 250 N·m, and balance the lever.",
            ring: "That is the ring's torque. Now balance the lever.",
            ring / share: "The arms are swapped. The longer arm has the smaller torque.",
            ring * (1 + share): "That is the output's torque. The brake acts at the suns.",
            ring * _BOX.ratio(1) * share: f"You took moments about C2, without the output. {arms}",
            ring * share / (1 + share): f"Your suns' arm is measured from the ring. {arms}",
            ring * share * (1 + share): f"Your suns' arm is measured from C2. {arms}",
        },
    )


def next_shift() -> Prediction:
    """Ask for the speed line at the end of the shift from second to third."""
    before, after = (_SIMPSON.solve(gear, speeds={"out": 2000}) for gear in (2, 3))
    question = ask_lever(
        after,
        "speeds",
        question="Later, the box shifts from second to third. The brake lets go, and the high "
        "clutch joins the suns to the engine, which still drives R1. The output stays at 2000 rpm. "
        "Draw the speed line at the end of that inertia phase.",
    )
    return predict(
        question,
        discussion="Again the line swings about the output, until the new element locks. A "
        "clutch locks when its two nodes have one speed, so the line ends up level. The "
        f"engine has come down from {before.floats.speed['in']:.0f} rpm.",
    )


def early_release() -> Prediction:
    """Ask what the engine does when the offgoing element lets go too soon."""
    right = "It races."
    question = ask_choice(
        "Take F away, and hold C2 with the low brake instead. By mistake, that brake fades out "
        "between 0.1 and 0.3 s, before the intermediate brake is ready. What does the engine do?",
        {
            "It slows to second gear's speed early.": "That takes the intermediate brake.",
            "It climbs on as in first gear.": "That needs C2 held, and C2 now slips backwards.",
            right: "",
            "It stalls.": "An element that lets go takes load off the engine.",
        },
        right,
    )
    inertias, low = {**_INERTIAS, "suns": 0.005}, _ramp(0.1, 0.3, 400, 0)
    return predict(
        question,
        lambda: draw.history(_run(_SIMPSON, 1.2, inertias, low=low)),
        "With too little to push against, the lever swings the wrong way. The engine's torque "
        "goes into its own inertia. Its rise in speed is called **flare**, and the dip is deeper "
        "too. The intermediate brake must then pull the engine all the way back, so the shift "
        "is long.",
    )


def last_of_the_slip() -> Exercise:
    """Ask for the heat that a brake makes while it stops the suns."""
    box, brake, rpm = _BOX.replace(*(simple(n, sun=36, ring=90) for n in "12")), 120, 2400
    run = simulate(
        box,
        0.3,
        inertias={"in": 0.25, "out": 12},
        torques={"in": 200},
        capacities={"forward": 1000, "intermediate": brake},
        speeds=box.solve(1, speeds={"suns": -rpm}).speed,
    )
    heat, time, slip = run.heat["intermediate"], run.events[-1].time, rpm * pi / 30
    car, engine, rate = 3.5 * 35, 2.5 * 400, slip / time
    radians = "Turn the rpm into rad/s first: multiply by 2π/60."
    arms = "Multiply each shaft's rate by its own factor in the lever's equation."
    return ask_number(
        "Another box is in its inertia phase. Its lever gives $\\omega_\\text{suns} = 3.5\\,"
        "\\omega_\\text{out} - 2.5\\,\\omega_\\text{ring}$. The suns turn backwards at 2400 rpm, "
        "and the brake slips with a steady 120 N·m. The output gains 35 rad/s², and the engine "
        "loses 400 rad/s². How much heat does the brake make from now until it locks, in J?",
        heat,
        "J",
        hints=[
            "Find how fast the slip falls, and so how long it takes to reach zero.",
            "The slip falls steadily, so use its mean, in rad/s.",
        ],
        solution=f"The slip is {slip:.1f} rad/s. It falls at $3.5 \\times 35 + 2.5 \\times 400 = "
        f"{rate:.1f}$ rad/s², so the brake locks after {time:.4f} s. The heat is "
        f"$120 \\times {slip / 2:.2f} \\times {time:.4f} = {heat:.0f}$ J.",
        wrong={
            2 * heat: "The slip does not stay at its first value. It falls to zero: use its mean.",
            heat * rate / engine: "The output is speeding up, and that also closes the slip.",
            heat * rate / car: "The engine is slowing, and that closes most of the slip.",
            heat * rate / (engine - car): "The two rates add. A faster output and a slower ring "
            "both bring the suns towards rest.",
            heat * rate / 400: f"The slip does not fall at the engine's rate. {arms}",
            heat * rate / (400 + 35): arms,
            heat * rate / (3.5 * 400 + 2.5 * 35): f"The two factors are swapped. {arms}",
            heat * rpm / slip: f"You left the slip in rpm, in the time or in the heat. {radians}",
            heat * (rpm / slip) ** 2: f"You left the slip in rpm. {radians}",
            heat / time: "That is the mean power, in watts. Multiply by the time.",
            brake * slip: "That is the power now, in watts. Use its mean, and the time.",
            time: "That is the time, in seconds. Go on to the heat.",
            heat / 1000: "That is in kJ. Give it in J.",
        },
    )


def stronger_brake() -> Prediction:
    """Ask what more capacity does to the brake's heat."""
    right = "Less heat"
    question = ask_choice(
        "You raise the intermediate brake's capacity from 160 to 240 N·m. How much heat does it "
        "take in the whole shift?",
        {
            "Half as much again": "Its torque is half as large again, but for how long?",
            "The same heat": "The engine's speed falls about as far, but it also keeps working.",
            right: "",
        },
        right,
    )

    def as_in_the_first_run() -> object:
        widget = widgets.upshift(_BOX, 1, inertias=_INERTIAS)
        widget.controls["on capacity"].value = 160
        return widget

    return predict(
        question,
        as_in_the_first_run,
        "The heat falls from 9.6 to 6.6 kJ. To see it, drag the point on the left chart up from "
        "160 to 240 N·m. The engine feeds the slip for as long as the shift lasts, so a short "
        "shift makes less heat. The price is a bigger "
        "jolt: **a smooth shift is a hot one**. Real controllers ease this by cutting the engine's "
        "torque during the inertia phase. Drag along the right-hand charts to see the lever swing.",
    )


def tie_up_heat() -> Exercise:
    """Ask which element a tie-up heats."""
    right = "B, the oncoming clutch"
    return ask_choice(
        "B comes on between 0.2 and 0.4 s. Suppose that C starts to let go late, at 0.35 s, so "
        "that the two elements fight. Which takes most of the extra heat?",
        {
            "C, the offgoing brake": "During the tie-up, how fast do C's plates slip?",
            right: "",
            "They share it about equally.": "Heat is torque × slip. Compare their slips.",
        },
        right,
        hints=["An element makes heat only while it slips. Is S2 turning?"],
        solution="For as long as C holds S2 still, C has no slip and makes no heat. All that "
        "time B rubs at its full capacity, and at its highest slip.",
    )


def late_release() -> Prediction:
    """Make `tie_up_heat` a prediction."""
    return predict(
        tie_up_heat(),
        lambda: widgets.upshift(catalog.zf_6hp26(), 2, inertias={**_INERTIAS, "S2": 0.005}),
        "Drag C's point right to 0.35 s, and read the heat: C is stuck, so only B rubs. Then try "
        "0.05 s each side of the best timing, which is near 0.16 s. Being early costs far more "
        "than being late, so a little overlap is the safe side.",
    )


def brief() -> Exercise:
    """Ask what bounds the timing task; the solution gives a shift that meets its limits."""
    right = "jolt"
    return ask_choice(
        "Meet the four limits first. Which then stops you from giving E still more capacity?",
        {
            "time": "More capacity pulls the engine down sooner.",
            "flare": "More capacity takes the load over sooner.",
            "heat": "Try it. The engine then feeds the slip for a shorter time.",
            right: "",
        },
        right,
        hints=["Set E's capacity first, by the time and the jolt. Then let B go as E takes over."],
        solution="One answer: E reaches 255 N·m at 0.4 s, and B starts to fall from 168 N·m at "
        "0.16 s. That takes 0.329 s, with no flare, 4266 J of heat and a jolt of 111 N·m. "
        "Whatever E carries above fourth gear's need vanishes when it locks, and the output "
        "torque drops with it: that drop is the jolt.",
    )


def design() -> Exercise:
    """Ask for a Simpson box with a shallow dip and a small brake."""

    def ratio(train: Train, gear: int) -> Any:
        return _BOX.replace(*train.parts).ratio(gear)

    return design_brief(
        'Choose new teeth for sets "1" and "2" of the Simpson box. They may differ. Its shafts and '
        "elements stay as they are. Take the ring's torque as a steady 250 N·m.",
        [
            made_of("It has two simple sets.", "simple", "simple"),
            between(
                "The intermediate brake takes F's whole load with at most 100 N·m.",
                lambda train: TORQUE * _brake_share(_BOX.replace(*train.parts)),
                high=100,
                unit="N·m",
                if_high="Give the suns a longer arm on set 1's lever: raise its k.",
            ),
            between(
                "At the bottom of the dip, the car keeps at least 65 % of first gear's torque.",
                lambda train: 100 * ratio(train, 2) / ratio(train, 1),
                low=65,
                unit="%",
                if_low="Bring first gear closer to second: lower the k of set 2.",
            ),
            between(
                "First gear's ratio is at least 2, so that the car can pull away.",
                lambda train: ratio(train, 1),
                low=2,
                if_low="Raise the k of set 2, or lower that of set 1.",
            ),
            teeth_from(18, 120),
            buildable(),
        ],
        example=_BOX.replace(simple("1", sun=45, ring=117), simple("2", sun=45, ring=81)),
        hints=[
            "The brake needs $250/k_1$, so choose $k_1$ first.",
            "The car keeps the share $i_2/i_1 = (1 + k_1)/(1 + k_1 + k_2)$. That gives the most "
            "that $k_2$ may be, and first gear's ratio gives the least.",
            "A small $k$ needs a large sun, or its planets have too few teeth.",
        ],
        solution="The brake needs $k_1 \\ge 2.5$; take 2.6. Then $3.6/(3.6 + k_2) \\ge 0.65$ gives "
        "$k_2 \\le 1.94$, and $(3.6 + k_2)/2.6 \\ge 2$ gives $k_2 \\ge 1.6$; take 1.8. Suns of 45 "
        "teeth then have rings of 117 and 81, and planets of 36 and 18.",
    )
