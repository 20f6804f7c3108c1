"""The exercises of lesson 10, on trains whose sets share two shafts."""

from leverkit import draw, methods, widgets
from leverkit.course.brief import between, buildable, design_brief, made_of, teeth_from
from leverkit.inputs.efficiencies import Losses
from leverkit.parts import simple
from leverkit.state import State
from leverkit.teach import Exercise, Feedback, ask, ask_choice, ask_lever, ask_number, predict
from leverkit.teach.design_exercise import Requirement
from leverkit.teach.prediction import Prediction
from leverkit.train import Train

PAIR = Train(
    simple("1", sun=24, ring=72),
    simple("2", sun=36, ring=72),
    shafts={"in": ["S1"], "X": ["R1", "S2"], "out": ["C1", "C2"]},
    held="R2",
    input="in",
    output="out",
)
CROSSED = PAIR.replace(
    simple("1", sun=18, ring=72),
    simple("2", sun=48, ring=96),
    shafts={"in": ["S1"], "X": ["R1", "C2"], "out": ["C1", "R2"]},
    held="S2",
)
CROSSED_WORDS = (
    "Set 1 has $k_1 = 4$, and set 2 has $k_2 = 2$. Shaft X joins R1 to C2, the output joins C1 "
    "to R2, and S2 is held. The input drives S1 at 140 rad/s"
)


def _driven(train: Train, speed: float = 100, torque: int = 10) -> State:
    return train.solve(speeds={"S1": speed}, torques={"S1": torque}, unit="rad/s")


def _loop(state: State) -> float:
    """Return the circulating power, in per cent of the input's."""
    return 100 * (state.floats.circulating_power or 0) / (state.floats.power["S1"] or 1)


def _reducer(first_ring: int = 162) -> State:
    train = PAIR.replace(
        simple("1", sun=18, ring=first_ring, module=1, planets=3),
        simple("2", sun=18, ring=216, module=1.5, planets=3),
        simple("3", sun=24, ring=222, module=2.5, planets=3),
        shafts={"in": ["S1"], "X": ["R1", "S2"], "Y": ["R2", "S3"], "out": ["C1", "C2", "C3"]},
        held="R3",
    )
    return _driven(train, 153.938)


def swap_two_members() -> Prediction:
    """Ask what becomes of the loop when set 2 is connected another way."""
    swapped = PAIR.replace(shafts={"in": ["S1"], "X": ["R1", "S2"], "out": ["C1", "R2"]}, held="C2")
    right = "It vanishes."
    options = {
        "It shrinks, but stays.": "Find the sign of C1's power, now that the output runs forwards.",
        right: "",
        "It runs the other way round.": "That needs C1 to give out more than the input power.",
        "It stays at 800 W.": "C1's torque is the same, but its speed is not.",
    }
    question = (
        "Keep the teeth, but let C2 and R2 change places: C2 is held, and R2 joins C1 on the "
        "output. The ratio becomes +10. What happens to the loop?"
    )
    return predict(
        ask_choice(question, options, right),
        lambda: widgets.explore(_driven(swapped), show=["schematic", "power"]),
        "C1 still takes −40 N·m, but now turns at +10 rad/s, so it gives out 400 W. The other "
        "600 W go through shaft X and set 2. Both members on the output have negative torques, so "
        "they share the load: the power **splits**, and no shaft carries more than the input. "
        "With two sets, S1 alone as the input and C1 on the output, a split needs $i > 1 + k_1$. "
        "At a smaller positive ratio, "
        "C1 would give out more than the motor supplies, and the excess would come back to set 1 "
        "at R1.",
    )


def lever_of_a_new_train() -> Exercise:
    """Have the student merge two levers, and draw their speed line."""
    return ask_lever(
        _driven(CROSSED, 140, 15),
        ["merge", "speeds"],
        question=f"{CROSSED_WORDS}. Merge the two levers, then draw the speed line. The arms are "
        "drawn in teeth, in the proportion $k : 1$.",
    )


def power_in_the_new_train() -> Exercise:
    """Ask how much power circulates in the train of the lever board."""
    state, sun, k = _driven(CROSSED, 140, 15), 15, 4
    fast, out, x = (state.floats.speed[link] or 0 for link in ("in", "out", "X"))
    ring, carrier = k * sun, (1 + k) * sun
    sizes = {
        carrier * out: "That is C1's power, the largest flow on the loop. Take the least.",
        sun * fast: "That is the power that goes in and comes out. Find R1's and C1's.",
        ring * out: "You have R1's torque with the output's speed. R1 turns with shaft X.",
        carrier * x: "You have C1's torque with the speed of X. C1 turns with the output.",
        ring * fast: "You have R1's torque with the input's speed. R1 turns with shaft X.",
        sun / k * x: "Your k is inverted: the ring takes k times the sun's torque.",
        sun * x: "You have S1's torque on shaft X. The ring takes k times as much.",
        sun * (fast - out): "That is set 1's power seen from its carrier. Use the shafts' speeds.",
        carrier * out + ring * x: "You have added two flows. The same power passes through both.",
        ring * out - sun * fast: "You have k times the sun's torque on C1. It takes 1 + k times.",
        ring * 2 * out: "You have k times C2's torque on R2. Set 2's torques are 1 : 2 : −3.",
        ring: "That is a torque or a speed. Power is their product.",
        ring * x / (sun * fast): "That is the share of the input power. Give it in watts.",
        100 * ring * x / (sun * fast): "That is the percentage. Give it in watts.",
    }
    return ask_number(
        f"{CROSSED_WORDS}, with +15 N·m. How much power circulates, in W?",
        state.floats.circulating_power or 0,
        "W",
        [
            "Read the speeds of X and the output from your lever. Set 1's torques are 1 : 4 : −5.",
            "Find the power at S1, R1 and C1. Whatever set 1 takes in at R1 comes from set 2.",
        ],
        "From the pivot S2, the arms to X, the output and the input are as 2 : 3 : 7, so X turns "
        "at 40 rad/s and the output at 60. "
        "R1 takes 60 N·m, or +2400 W, and C1 takes −75 N·m, or −4500 W. The "
        "load gets 2100 W of that, and the rest goes through set 2 and back to R1.",
        wrong={
            0: "Look at the sign of R1's power. Where does that power come from?",
            -ring * x: "The size is right. Circulating power is an amount, so it has no sign.",
            **{sign * size: why for size, why in sizes.items() for sign in (1, -1)},
        },
    )


def a_larger_first_ring() -> Prediction:
    """Ask what doubling the first ring does to the reducer's loop."""
    before = _loop(_reducer())
    doubled = "C2's torque does double, but what happens to its speed?"
    halved = "C2's speed does halve, but what happens to its torque?"
    question = ask_number(
        "Double the teeth of ring R1, so that $k_1 = 18$ and the ratio is 1999. Estimate the "
        "share of the input power that now circulates, in per cent.",
        _loop(_reducer(2 * 162)),
        "%",
        wrong={
            **dict.fromkeys((2 * before, 23, 24), doubled),
            **dict.fromkeys((before / 2, 6), halved),
        },
    )
    return predict(
        question,
        lambda: widgets.explore(_reducer(2 * 162), show=["schematic", "power"]),
        "It hardly changes. C2's torque doubles, but its speed halves. Its share of the power is "
        "$k_1 (1 + k_2)/(1 + k_1 k_2 k_3)$, which is close to $1/k_3$: the last set rules the "
        "loop. Click R3 in the stick diagram, change the number in its **ring 3** box to 114, and "
        "press Enter. That nearly halves $k_3$, and the loop grows to 22.8 %.",
    )


def at_the_held_ring() -> Prediction:
    """Ask for the pitch-line speed where a planet meets a held ring."""
    right = "the same as at the sun"
    options = {
        "zero": "That is the pitch point's velocity from the housing. Ride on the carrier.",
        "half that at the sun": "From the carrier, the planet turns about a fixed pin.",
        right: "",
        "9.25 times that at the sun": "The ring is that much larger, but also that much slower.",
    }
    question = "Ring R3 is held. How large is the pitch-line speed at its mesh with the planet?"
    return predict(
        ask_choice(question, options, right),
        lambda: draw.rolling(_reducer(), "3"),
        "From the carrier, the held ring turns backwards. Its pitch radius is 0.2775 m, so "
        r"$v = (0 - 0.154) \times 0.2775 = -0.043$ m/s. The planet hands on every tooth that it "
        "gets from the sun, so a held ring's teeth work as fast as the sun's.",
    )


def force_in_set_2() -> Exercise:
    """Ask for the tooth force at the reducer's second ring."""
    force = abs(float(methods.forces(_reducer()).tangential["R2", "P2"] or 0))
    k, module, planets = 12, 1.5, 3
    sizes = {
        force * planets: "That is the force of all the planets together. They share it.",
        force * planets**2: "You have multiplied by the number of planets. They share the torque.",
        force / 2: "You have used the pitch diameter. The force's arm is the radius.",
        force * planets / 2: "Use the pitch radius, not the diameter, and share among the planets.",
        force * 2: "That is the force on the planet's pin, from both its meshes.",
        force / 1000: "Your radius is in millimetres. A torque in N·m needs it in metres.",
        force / k: "You have the sun's torque with the ring's radius. Take both from one gear.",
        force * k: "You have the ring's torque with the sun's radius. Take both from one gear.",
        force * (1 + k) / k: "You have the carrier's torque. The ring takes k times the sun's.",
        force * module: "You have left out the module: the diameter is teeth times module.",
        force * module / 2.5: "That is with set 3's module. Set 2 has smaller teeth.",
    }
    return ask_number(
        "In set 2, sun S2 has 18 teeth and takes −90 N·m. Ring R2 has 216 teeth, the module is "
        "1.5 mm, and there are three planets. How large is the tangential tooth force where a "
        "planet meets the ring, in N?",
        force,
        "N",
        [
            "Find the ring's member torque from the sun's, and its pitch radius in metres.",
            "The three planets share that torque, and each pushes at the pitch radius.",
        ],
        r"R2 takes $12 \times 90 = 1080$ N·m in size, at a radius of 0.162 m. So "
        r"$F = 1080/(3 \times 0.162) = 2222$ N. The sun's torque and radius give the same force, "
        "as they must for the planet to balance about its pin.",
        wrong={
            -force: "The size is right, and the size is all that is asked for.",
            **{sign * size: why for size, why in sizes.items() for sign in (1, -1)},
        },
    )


def worn_pair() -> Exercise:
    """Ask for the efficiency of the train of the lever board."""
    eta, k1, k2 = 0.8, 4, 2
    ratio = 1 + k1 / (1 + k2)

    def share(first: float, second: float) -> float:
        return (1 + k1 * first / (1 + k2 * second)) / ratio

    right, loop = share(eta, 1 / eta), _loop(_driven(CROSSED)) / 100
    one_set = "That has only one set's loss. Find the driver in each, and change both values of k."
    housing = "You have taken the losses from the shafts' power. Ride on each carrier."
    return ask(
        CROSSED.solve(speeds={"in": 140}, torques={"in": 15}, losses=Losses(external=eta)),
        "efficiency",
        question=f"Go back to the train whose levers you merged. {CROSSED_WORDS}, and the ratio "
        r"is $i = 1 + k_1/(1 + k_2)$. Its gears are badly worn, so that each set has $\eta = 0.8$. "
        "What is its efficiency?",
        hints=[
            "Both suns have positive member torques. Which way does each turn, seen from its own "
            "carrier? A held sun can still be turning from there.",
            r"Put $k\,\eta$ or $k/\eta$ for each $k$ in the formula for $i$, and divide by $i$.",
        ],
        solution="Both suns have positive torques. Seen from C1, S1 turns forwards, so it drives, "
        "and $k_1$ becomes 3.2. Seen from C2, S2 turns backwards, so its ring drives, and $k_2$ "
        "becomes 2.5. The torque ratio is 1.914, against $i = 2.333$. Before friction, more than "
        "the input power circulates, yet only 57 % of the input rolls through set 1, and 38 % "
        "through set 2.",
        wrong={
            share(eta, eta): "You have both suns driving. Seen from C2, the held S2 turns against "
            "its torque, so the ring drives set 2.",
            share(1 / eta, 1 / eta): "No train beats 1. In set 1 the sun is the driver.",
            share(1 / eta, eta): "No train beats 1. You have the wrong driver in both sets.",
            **{share(*only): one_set for x in (eta, 1 / eta) for only in ((x, 1), (1, x))},
            eta**2: "You have multiplied the efficiencies, as if just the input power rolled.",
            eta: "That is one set's efficiency. Put it into the ratio formula, for each k.",
            **dict.fromkeys((1 - loop * (1 - eta), 1 - loop * (1 - eta**2)), housing),
            right * ratio: "That is the torque ratio. Divide it by the speed ratio i.",
        },
    )


def _ends(train: Train) -> Feedback:
    ends = [[train.link(name) for name in names] for names in (train.inputs, train.outputs)]
    if ends == [[train.link("S1")], [train.link("C1")]]:
        return Feedback(True, "They are.")
    return Feedback(False, "Put S1 on the input shaft, and C1 on the output shaft.")


def design() -> Exercise:
    """Ask for a reversing reducer with a small loop."""
    return design_brief(
        "A winch needs a reducer whose output turns backwards, built like our two-set train. "
        "Choose its teeth so that little power circulates. Keep the set names 1 and 2.",
        [
            made_of("It has two simple sets.", "simple", "simple"),
            Requirement("S1 is on the input, and C1 is on the output.", _ends),
            between(
                "Its ratio is from −21 to −19.",
                lambda train: train.ratio(),
                *(-21, -19),
                if_low="That is too much reduction: lower the product of the two values of k.",
                if_high="With the joints as given, raise the product of the two values of k.",
            ),
            between(
                "At most 25 % of the input power circulates.",
                lambda train: _loop(_driven(train)),
                high=25,
                unit="%",
                if_high="C1 pulls back too hard. Lower k in set 1, and raise it in set 2.",
            ),
            teeth_from(18, 130),
            buildable(),
        ],
        example=PAIR.replace(simple("1", sun=24, ring=84), simple("2", sun=18, ring=108)),
        hints=[
            "The ratio $1 - k_1 k_2$ fixes the product. The power at C1 then limits $k_1$.",
            "Give S2 few teeth. Ring minus sun must be even, for a planet with whole teeth.",
        ],
        solution="A ratio of −20 needs $k_1 k_2 = 21$. The loop is $(1 + k_1)/20$ of the input, "
        "so $k_1$ may be 4 at most. With $k_1 = 3.5$ and $k_2 = 6$, the loop is 22.5 %.",
    )
