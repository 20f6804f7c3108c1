"""The exercises of lesson 03, on the Simpson gearbox and on other pairs of sets."""

from leverkit import catalog, draw
from leverkit.course.boards import with_unit_arm
from leverkit.course.brief import between, buildable, design_brief, made_of, teeth_from
from leverkit.parts import simple
from leverkit.teach import (
    Exercise,
    Feedback,
    ask,
    ask_choice,
    ask_lever,
    ask_number,
    ask_ratio,
    predict,
)
from leverkit.teach.design_exercise import Requirement
from leverkit.teach.prediction import Prediction
from leverkit.train import Train

_SIMPSON = catalog.simpson().replace(*(simple(n, sun=33, ring=72, planet=19) for n in "12"))
_JOINED = Train(*_SIMPSON.parts, shafts={"suns": ["S1", "S2"], "out": ["C1", "R2"]})
_CROSSED = Train(
    simple("1", sun=50, ring=160),
    simple("2", sun=50, ring=90),
    shafts={"S1 with R2": ["S1", "R2"], "R1 with S2": ["R1", "S2"]},
)


def four_sets() -> Exercise:
    """Ask for the degrees of freedom of a larger train."""
    sets = [simple(str(n), sun=30, ring=78) for n in range(1, 5)]
    shafts = {"a": ["S1", "S2", "S3"], "b": ["C1", "R2"], "c": ["C2", "R3", "C4"]}
    dof = Train(*sets, shafts=shafts).dof
    links, apart = dof + len(sets), Train(*sets).dof
    return ask_number(
        "A train has four simple sets and three shafts. One shaft joins S1, S2 and S3, another "
        "joins C1 and R2, and the third joins C2, R3 and C4. How many degrees of freedom has it?",
        dof,
        hints=["List all twelve members. Which of them are on no shaft?"],
        solution="The links are the three shafts, and R1, C3, S4 and R4, which leaves $7 - 4 = 3$.",
        wrong={
            links: "That is the number of links. Each set's equation takes one freedom away.",
            apart: "That is for the sets apart. All the members on one shaft are one link.",
            apart - len(shafts): "A shaft of three members takes two freedoms away, not one.",
            links - len(shafts): "That counts the members on no shaft, or the links less the "
            "shafts. Count every link, and take away the sets.",
            dof - len(shafts): "You have left the shafts out. Each of them is a link too.",
            len(shafts) - len(sets): "A member that is on no shaft is a link too.",
            _JOINED.dof: "That is the Simpson's count. Not every train has two: list the links.",
        },
    )


def unequal_sets() -> Exercise:
    """Ask where the rear carrier's node lies, in a Simpson train of two different sets."""
    train = _JOINED.replace(simple("1", sun=30, ring=78), simple("2", sun=40, ring=76))
    k1, k2 = 78 / 30, 76 / 40
    place = train.levers()[0].position["C2"]
    from_suns = "That is the length from the suns to C2. Measure from out."
    return ask_number(
        "Another Simpson train has the same two shafts, but set 1 has a sun of 30 teeth and a "
        "ring of 78, and set 2 a sun of 40 and a ring of 76. On the merged lever, with `out` at 0 "
        "and R1 at 1, what is the position of C2?",
        place,
        hints=[
            "How far apart are S1 and C1 on lever 1? How far apart are S2 and R2 on lever 2?",
            "Scale lever 2 to make those equal. Before scaling, C2 lies 1 to the left of R2.",
        ],
        solution="The shafts are $k_1 = 2.6$ apart on lever 1, and $1 + k_2 = 2.9$ apart on lever "
        "2. So scale lever 2 by $2.6/2.9 = 0.8966$. C2 is then that far to the left of `out`.",
        wrong={
            -place: "That is the scale factor. Now place C2: on which side of out does it lie?",
            -1: "You have put R2 under C1, but not scaled lever 2. The suns must line up too.",
            k2 - k1: "You have lined up the suns, but not scaled lever 2. R2 must lie under C1.",
            -(1 + k2) / k1: "Your scale factor is upside down. Lever 2 is too long: shrink it.",
            -k1 / (1 + k1): "You have used set 1's k for both levers.",
            -k2 / (1 + k2): "You have used set 2's k for both levers.",
            -k2 / (1 + k1): "You have swapped the two sets. Lever 1 keeps its size.",
            -k1 / k2: "S2 and R2 are the two ends of lever 2, so they are 1 + k apart, not k.",
            -(1 + k1) / (1 + k2): "You have made the levers equally long. R2 is fixed to C1, "
            "not to R1.",
            -k2 * place: from_suns,
            k2 * place: from_suns,
            -(1 / k1) / (1 + 1 / k2): "You have k upside down: it is ring teeth ÷ sun teeth.",
        },
    )


def another_pair() -> Exercise:
    """Have the student merge two levers that are joined in another way."""
    return ask_lever(
        _CROSSED,
        "merge",
        question="Two simple sets are joined in a new way: ring R2 is fixed to sun S1, and sun S2 "
        "to ring R1. Move the lower lever, of set 2, until it merges with the upper one. (The "
        "board draws both levers 50 times as long as we do, so that their arms are tooth counts.)",
    )


def second_gear() -> Prediction:
    """Have the student draw second gear's line."""
    state = _JOINED.solve(speeds={"R1": 2000}, held="suns", output="out")
    board = ask_lever(
        state,
        "speeds",
        question="In **second gear** the engine still turns R1 at +2000 rpm, but C2 is let go "
        "and the suns are held. Draw the speed line.",
    )
    return predict(
        with_unit_arm("R1", board),
        discussion="The pivot has moved away from the input, so the line is flatter, and the "
        "output has risen to 1371 rpm. From the pivot, R1 is $2.182 + 1$ away and `out` is 2.182 "
        "away, so the ratio is $3.182/2.182 = 1.458$. C2 now turns forwards, and drives nothing.",
    )


def going_backwards() -> Prediction:
    """Ask which two nodes give reverse."""
    right = "Drive the suns, and hold C2."
    state = _JOINED.solve(speeds={"suns": 2000}, held="C2", output="out")
    return predict(
        ask_choice(
            "The nodes lie in the order suns, C2, out, R1. The engine can only turn forwards. "
            "Which choice turns `out` backwards?",
            {
                "Drive the suns, and hold R1.": "Then out lies between the input and the pivot, "
                "so it turns forwards, slowly.",
                "Drive C2, and hold the suns.": "Then out lies beyond the input, on the same side "
                "of the pivot, so it turns forwards, faster than the engine.",
                right: "",
                "Drive C2, and hold R1.": "Then C2 and out lie on the same side of the pivot, so "
                "they turn the same way.",
            },
            right,
        ),
        show=lambda: draw.lever(state, planets=False),
        discussion="The line changes sign at the pivot, so for **reverse** the pivot must lie "
        "between input and output. The suns are 1.496 to the left of C2, and `out` is 0.686 to "
        "its right. The ratio is $-1.496/0.686$, or about $-2.18$. That is $-k_2$: set 2 works "
        "alone, with its carrier held.",
    )


def another_ratio() -> Exercise:
    """Ask for a ratio of a pair joined as on the board, but with other teeth."""
    train = _CROSSED.replace(simple("1", sun=30, ring=78), simple("2", sun=36, ring=72))
    k1, k2 = 78 / 30, 72 / 36
    scale = (1 + k1) / (1 + k2)

    def ratio(s1_to_c2: float) -> float:
        return -s1_to_c2 / (k1 - s1_to_c2)

    unscaled = "You have not scaled lever 2. It must reach all the way from S1 to R1."
    return ask_ratio(
        train,
        input="S1",
        output="C1",
        held="C2",
        question="Two simple sets are joined as in the pair that you merged: R2 is fixed to S1, "
        "and S2 to R1. But now S1 has 30 teeth, R1 has 78, S2 has 36 and R2 has 72. Sketch the "
        "merged lever. With S1 as the input, C2 held, and C1 as the output, what is the ratio?",
        hints=[
            "Put C1 at 0 and R1 at 1. Where is S1, and how long is lever 1?",
            "Lever 2 must be just as long, with R2 at S1's end. How far from that end is C2?",
            "Measure from C2 to S1, and from C2 to C1, each with its sign.",
        ],
        solution="S1 is at $-2.6$, C1 at 0 and R1 at 1, so lever 1 is 3.6 long. Lever 2 is 3 "
        "long: scale it by 1.2, and turn it end for end. C2 is then 1.2 from R2, at $-1.4$. From "
        "that pivot, S1 is 1.2 to the left and C1 is 1.4 to the right: $-1.2/1.4 = -0.857$.",
        wrong={
            -ratio(scale): "The size is right. Are input and output on the same side of C2?",
            ratio(k2 * scale): "You have not turned lever 2 end for end. Its short arm, the "
            "ring's, belongs at S1's end.",
            ratio(1): unscaled,
            ratio(1 + k1 - k2): unscaled,
            ratio(1 / scale): "Your scale factor is upside down. Lever 2 is too short: stretch it.",
            ratio((1 + k1) / k2): "S2 and R2 are the ends of lever 2, so they are 1 + k apart.",
            -1 / k2: "Either you used the Simpson's scale factor, which puts S2 under C1 where it "
            "belongs under R1, or you took R1 as the output.",
            -k2: "That is set 2 alone, from S2 to R2. Find C2 on the merged lever: the Simpson's "
            "scale factor does not fit this pair.",
            k1 / (k1 - scale): "You have measured S1's distance from C1. Measure from the pivot.",
            1 + 1 / (k1 - scale): "You have taken R1 as the input. It is S1 that is driven.",
            _CROSSED.ratio(input="S1", output="C1", held="C2"): "You have used the lengths on the "
            "board. These sets have other teeth, so merge them afresh.",
        },
    )


def brake_torque() -> Exercise:
    """Ask for the brake's torque in reverse."""
    engine, k = 180, 72 / 33
    state = _JOINED.solve(speeds={"suns": 1000}, torques={"suns": engine}, held="C2", output="out")
    return ask(
        state,
        "torque",
        "C2",
        question="In reverse the engine puts +180 N·m on the suns (at −2.182), C2 (at −0.686) is "
        "held, and the load is on `out` (at 0). What torque holds C2, in N·m?",
        hints=[
            "Draw the three torques as forces. Which of them is in the middle of the lever?",
            "Take moments about `out`, so that the load's torque drops out.",
        ],
        solution=r"Moments about `out`: $180 \times 2.182 + T_{C2} \times 0.686 = 0$, so "
        r"$T_{C2}$ is about $-573$ N·m. The middle node balances both ends: the engine's 180 N·m "
        "and the load's 393 N·m.",
        wrong={
            engine * (1 + k): "The size is right. C2 is the middle one of the three loaded nodes, "
            "so can its torque point the same way as the engine's?",
            engine * k: "That is the load's torque. Now make all three add up to zero.",
            -engine * k: "That balances the load alone. C2 must balance the engine's torque too.",
            engine * (k - 1): "You have the load's torque the wrong way. The output turns "
            "backwards, so the load resists with a positive torque.",
            -engine * (2 + k): "You have measured the suns' arm from out, and the load's from C2. "
            "For moments about C2, measure both from C2.",
            engine * (2 + k): "You have measured the suns' arm from out, and the load's from C2. "
            "Measure both from C2, and then check the sign.",
            -engine: "That balances the engine alone. The load puts a torque on the lever too.",
            engine * (1 + 1 / k): "That is first gear's balance, with the engine on R1.",
            -engine * (1 + 1 / k): "Your arms are swapped. A slower output has the larger torque.",
            -engine / (1 + k): "Your arms are swapped. The shorter arm needs the larger force.",
            -engine * k / (1 + k): "One of your arms is wrong. Each torque has its own arm, and "
            "both are measured from the node that you take moments about.",
        },
    )


def sharing_the_load() -> Prediction:
    """Ask what the rear set carries in second gear."""
    state = _JOINED.solve(speeds={"R1": 2000}, torques={"R1": 240}, held="suns", output="out")
    share = state.member_torque["R2"]
    assert share is not None
    total = 240 * _SIMPSON.ratio("2")
    idle = "Look at set 2's own lever. What holds C2 in this gear?"
    return predict(
        ask_number(
            "In second gear R1 is driven with 240 N·m and the suns are held. The output shaft "
            "delivers 350 N·m, which it collects from C1 and R2. What is the size of R2's share, "
            "in N·m?",
            share,
            "N·m",
            wrong={
                total / 2: f"Equal sets need not share equally. {idle}",
                total: f"That is the whole of the output's torque. {idle}",
                total - 240: f"That is the torque that holds the suns. {idle}",
                240: f"That is R1's torque, and was R2's share in first gear. {idle}",
            },
        ),
        show=lambda: draw.schematic(state),
        discussion="Nothing holds or drives C2, and a set with one free member carries no torque "
        "at all. So set 2 idles, and is drawn pale, while set 1 does all the work.",
    )


def a_fault() -> Prediction:
    """Ask what two brakes do."""
    right = "The wheels are locked, and the engine runs freely."
    return predict(
        ask_choice(
            "A fault engages both brakes, `intermediate` and `low`, and neither clutch. That is "
            "two elements, as in every gear. What happens?",
            {
                right: "",
                "The car gets a new gear, lower than first.": "No clutch joins the engine to the "
                "lever, so it cannot drive the car.",
                "The wheels roll freely, and so does the engine.": "Two held nodes are two points "
                "of the line. Where does that leave out?",
                "The wheels are locked, and the engine is forced to stop.": "With both clutches "
                "open, nothing joins the engine to the lever.",
            },
            right,
        ),
        discussion="The line must pass through zero at the suns and at C2, so it is zero at every "
        "node. The one freedom left is the input shaft's, which is joined to nothing. Every gear "
        "needs two elements, but not every two elements make a gear.",
    )


def design() -> Exercise:
    """Ask for a Simpson gearbox's teeth, from two of its ratios."""

    def same_layout(train: Train) -> Feedback:
        layout = ("shafts", "clutches", "brakes", "gears", "inputs", "outputs")
        same = all(getattr(train, each) == getattr(_SIMPSON, each) for each in layout)
        return Feedback(same, "Yours does." if same else "Start from simpson.replace(...).")

    return design_brief(
        "A van needs a Simpson gearbox with other ratios. Choose the teeth "
        'of sets `"1"` and `"2"`; the two suns may differ. '
        "Each planet gets $(z_R - z_S)/2$ teeth. Draw the merged lever with $k_1$ and $k_2$ as "
        "letters.",
        [
            made_of("It has two simple sets.", "simple", "simple"),
            Requirement("It keeps the Simpson's shafts, elements and gears.", same_layout),
            between(
                "Second gear's ratio is from 1.38 to 1.42.",
                lambda train: train.ratio("2"),
                1.38,
                1.42,
                if_low="Bring the suns' node nearer to out: only set 1 can do that.",
                if_high="Move the suns' node farther from out: only set 1 can do that.",
            ),
            between(
                "First gear's ratio is from 2.55 to 2.65.",
                lambda train: train.ratio("1"),
                2.55,
                2.65,
                if_low="Once second gear is right, use set 2 to bring C2 nearer to out.",
                if_high="Once second gear is right, use set 2 to move C2 farther from out.",
            ),
            teeth_from(18, 100),
            buildable(),
        ],
        example=_SIMPSON.replace(simple("1", sun=28, ring=70), simple("2", sun=24, ring=72)),
        hints=[
            "In second gear the suns are the pivot, at $-k_1$. Find $k_1$ from that ratio first.",
            "In first gear C2 is the pivot, at $-k_1/(1 + k_2)$. Find $k_2$ from that ratio.",
            "For whole planets, ring teeth − sun teeth must be even.",
        ],
        solution="Second gear's ratio is $1 + 1/k_1$, so 1.4 needs $k_1 = 2.5$. First gear's is "
        "$1 + (1 + k_2)/k_1$, so 2.6 then needs $k_2 = 3$. Reverse, $-k_2$, comes out at $-3$: "
        "with two values of $k$, you can choose only two of the ratios.",
    )
