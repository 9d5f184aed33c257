"""Convolutional networks."""

from collections.abc import Sequence
from fractions import Fraction

from diplib.course.problems.chance import Random
from diplib.course.problems.model import Part, Problem, Step, kind, require
from diplib.course.problems.numbers import (
    added,
    factor,
    linear,
    listed,
    log,
    number,
    point,
    products,
    rounded,
)
from diplib.course.problems.tables import Cell, array, matrix, series, table

LOGS = {prime: rounded(log(prime), 3) for prime in (2, 3, 5, 7)}


@kind("15.1", "Sizes, parameters and receptive field")
def layer_sizes(rng: Random) -> Problem:
    side, C, classes = 4 * rng.integer(6, 16), rng.choice([1, 3]), rng.choice([2, 4, 5, 10])
    n1, D1, D2 = rng.choice([3, 5, 7]), rng.choice([4, 6, 8]), rng.choice([10, 20])
    layers = [  # the name, the window's side, the stride, the padding, the output channels
        ("Convolution", n1, 2, rng.choice([0, n1 // 2]), D1),
        ("Max pooling", 2, 2, 0, D1),
        ("Convolution", rng.choice([3, 5]), 1, rng.integer(0, 1), D2),
    ]
    M, channels, R, J = side, C, 1, 1
    rows: list[list[Cell]] = []
    shapes, counts, sizing, counting, widening = [], [], [], [], []
    for k, (name, n, S, P, D) in enumerate(layers, 1):
        convolves, new = name == "Convolution", (M + 2 * P - n) // S + 1
        require(convolves or M % 2 == 0)
        rows.append([k, name, f"{n} × {n}", S, P, D if convolves else "none"])
        shapes.append(f"{new} × {new} × {D}")
        counts.append((n * n * channels + 1) * D * convolves)
        sizing.append(rf"Layer {k}: $\lfloor ({M} + 2 \cdot {P} - {n})/{S} \rfloor + 1 = {new}$.")
        if convolves:
            counting.append(rf"Layer {k}: $({n}^2 \cdot {channels} + 1) \cdot {D} = {counts[-1]}$.")
        widening.append(
            rf"Layer {k}: $R = {R} + {n - 1} \cdot {J} = {R + (n - 1) * J}$, and $J = {S * J}$."
        )
        M, channels, R, J = new, D, R + (n - 1) * J, S * J
    require(5 <= M <= 10 and side >= R + 8)  # some unit's whole field is in the picture
    counts.append((M * M * D2 + 1) * classes)
    return Problem(
        [
            f"A network reads pictures of {side} × {side} pixels with {C} "
            f"channel{'s' * (C > 1)}. Its first three layers are in the table. Layer 4 is a dense "
            f"layer from all the outputs of layer 3 to {classes} scores. Every kernel and every "
            "score has a bias. Padding is added on every side, and a window that does not fit "
            "inside the padded input is not used.",
            table(["Layer", "Kind", "Window", "Stride", "Padding", "Kernels"], *rows),
        ],
        [
            Part(
                "Find the shape of the output of layers 1 to 3, as rows × columns × channels.",
                Step(
                    2,
                    "With a window of side $n$, the stride $S$ and the padding $P$, a side $M$ "
                    r"becomes $\lfloor (M + 2P - n)/S \rfloor + 1$.",
                    *sizing,
                ),
                Step(1, "Each kernel makes one channel, and pooling keeps the channels."),
                result=series(("Layer", [1, 2, 3]), ("Output", shapes)),
                room=5,
            ),
            Part(
                "Count the parameters (the weights and the biases) of each of the four layers.",
                Step(
                    2,
                    "Each of $D$ kernels has $n^2 C$ weights and a bias, where $C$ counts the "
                    "input channels. Pooling has no parameters.",
                    *counting,
                ),
                Step(
                    2,
                    rf"The dense layer has ${M} \cdot {M} \cdot {D2} = {M * M * D2}$ inputs, so it "
                    rf"has $({M * M * D2} + 1) \cdot {classes}$ parameters.",
                ),
                result=series(("Layer", [1, 2, 3, 4]), ("Parameters", counts)),
                room=5,
            ),
            Part(
                "Find the receptive field of one unit of layer 3. Ignore the picture's border.",
                Step(
                    1,
                    "Start with the side $R = 1$ and the jump $J = 1$. Each layer first adds "
                    "$(n - 1) J$ to $R$, and then multiplies $J$ by its stride.",
                ),
                Step(2, *widening),
                result=f"The unit sees {R} × {R} pixels.",
                room=5,
            ),
        ],
        given={"side": side, "channels": C, "layers": layers, "classes": classes},
        answer={"shapes": shapes, "parameters": counts, "field": R},
    )


def _weighted(w: Sequence[int], a: Sequence[int], bias: int) -> tuple[int, str]:
    """A unit's sum, and its calculation."""
    terms = [*(p * q for p, q in zip(w, a, strict=True)), bias]
    return sum(terms), f"{added(terms)} = {number(sum(terms))}"


@kind("15.1", "A forward pass")
def forward_pass(rng: Random) -> Problem:
    a, w, b = rng.array(3, 5, 0, 4), rng.sample([-2, -1, 1, 2], 4), rng.choice([-2, -1, 1])
    sums = {
        (x, y): _weighted(w, a[x][y : y + 2] + a[x + 1][y : y + 2], b)
        for x in range(2)
        for y in range(4)
    }
    z = [[sums[x, y][0] for y in range(4)] for x in range(2)]
    active = [[max(value, 0) for value in row] for row in z]
    blocks = [active[0][y : y + 2] + active[1][y : y + 2] for y in (0, 2)]
    q = [max(block) for block in blocks]
    require(0 < min(q) < max(q) and 3 <= sum(value < 0 for row in z for value in row) <= 5)
    dense = [rng.sample([-2, -1, 1, 2, 3], 2) for _ in range(2)]
    biases = rng.sample([-3, -2, -1, 1, 2, 3], 2)
    scores = [_weighted(weights, q, bias) for weights, bias in zip(dense, biases, strict=True)]
    first, second = (score for score, _ in scores)
    require(first != second and dense[0] != dense[1])
    return Problem(
        [
            "A tiny network has a convolution layer, a ReLU, max pooling and a dense layer. The "
            f"convolution layer has one kernel $w$, the bias $b = {number(b)}$, stride 1 and no "
            "padding. As usual in networks, the kernel is not turned around. The dense layer "
            "turns the pooled values $(q_0, q_1)$ into a score for each of two classes.",
            array(a, "The input"),
            matrix([w[:2], w[2:]], "$w =$"),
            table(
                ["Class", "Weights", "Bias"], *((j, point(dense[j]), biases[j]) for j in range(2))
            ),
        ],
        [
            Part(
                "Find the feature map $z$ that the convolution layer makes.",
                Step(1, "The kernel fits in 2 rows and 4 columns of places."),
                Step(
                    4,
                    "At each place, multiply each weight by the pixel under it. Add the four "
                    "products and the bias.",
                    table(
                        ["$y$", "$z(0, y)$", "$z(1, y)$"],
                        *((y, f"${sums[0, y][1]}$", f"${sums[1, y][1]}$") for y in range(4)),
                    ),
                ),
                result=array(z, "$z$"),
                room=8,
            ),
            Part(
                "Apply the ReLU, and then max pooling with 2 × 2 blocks and stride 2.",
                Step(1, "The ReLU replaces every negative value by 0.", array(active)),
                Step(1, " and ".join(rf"$q_{k} = \max{point(blocks[k])}$" for k in range(2)) + "."),
                result=f"$(q_0, q_1) = {point(q)}$.",
            ),
            Part(
                "Find the two scores. Which class does the network choose?",
                Step(
                    2,
                    "Multiply each pooled value by its weight. Add the products and the bias.",
                    *(f"Class {j}: ${working}$." for j, (_, working) in enumerate(scores)),
                ),
                result=f"The scores are {number(first)} and {number(second)}, so it chooses "
                f"class {int(second > first)}.",
                room=3,
            ),
            Part(
                "Would the scores change if the pooling came before the ReLU? Give the reason.",
                Step(1, "The ReLU never makes a smaller value overtake a larger one."),
                result="No. Either order gives the largest of 0 and the block's four values.",
                room=2,
            ),
        ],
        given={"a": a, "w": w, "b": b, "dense": dense, "biases": biases},
        answer={"z": z, "q": q, "scores": (first, second)},
    )


def _multiplicity(prime: int, n: int) -> int:
    return 0 if n % prime else 1 + _multiplicity(prime, n // prime)


@kind("15.1", "Softmax and cross-entropy")
def softmax(rng: Random) -> Problem:
    total, shift, right = rng.choice([20, 25]), rng.integer(2, 9), rng.integer(0, 3)
    sizes, classes = rng.split(total, 4, least=2), range(4)
    require(len(set(sizes)) == 4 and sizes[right] <= 10)
    p = [Fraction(size, total) for size in sizes]
    powers = {n: _multiplicity(n, total) - _multiplicity(n, sizes[right]) for n in LOGS}
    terms = sorted(((power, n) for n, power in powers.items() if power), reverse=True)
    loss = sum(power * LOGS[n] for power, n in terms)
    require(rounded(loss, 2) == rounded(-log(p[right]), 2))
    delta, chosen = [p[j] - (j == right) for j in classes], sizes.index(max(sizes))
    in_logs = linear(*((power, rf"\ln {n}") for power, n in terms))
    return Problem(
        [
            "For one picture, a network gives these scores $z_j$ to four classes. The right class "
            f"is class {right}.",
            series(("$j$", classes), ("$z_j$", [rf"${shift} + \ln {size}$" for size in sizes])),
            "You may use " + ", ".join(rf"$\ln {n} ≈ {number(LOGS[n], 3)}$" for n in LOGS) + ".",
        ],
        [
            Part(
                "Find the softmax probabilities $p_j$.",
                Step(
                    2,
                    rf"The exponential of ${shift} + \ln n$ is $n e^{shift}$. So the four "
                    f"exponentials add up to $({added(sizes)}) e^{shift} = {total} e^{shift}$.",
                ),
                Step(1, f"Divide each by that sum. The common factor $e^{shift}$ cancels."),
                result=series(("$j$", classes), ("$p_j$", p)),
            ),
            Part(
                "Find the cross-entropy loss $E$, to two decimal places. Which class does the "
                "network choose?",
                Step(
                    1,
                    rf"Only the right class enters the loss: $E = -\ln p_{right} = "
                    rf"\ln({total}/{sizes[right]})$.",
                ),
                Step(1, f"Split it into primes: $E = {in_logs} ≈ {number(loss, 3)}$."),
                Step(1, "The network chooses the class with the largest probability."),
                result=rf"$E ≈ {number(loss, 2)}$, and it chooses class {chosen}.",
            ),
            Part(
                r"Find the derivatives $\partial E/\partial z_j$. Which scores would a step of "
                "gradient descent on the scores raise?",
                Step(
                    2,
                    "The derivative is $p_j - r_j$, where the target $r_j$ is 1 for the right "
                    f"class and 0 for the others. For class {right}, it is "
                    f"${number(p[right])} - 1$.",
                ),
                Step(
                    1,
                    "A step goes against the derivative. So it raises the score of class "
                    f"{right} alone, and lowers the other three.",
                ),
                result=series(("$j$", classes), (r"$\partial E/\partial z_j$", delta)),
            ),
            Part(
                "Programs subtract the largest score from all the scores before they apply the "
                "softmax. What does that do to the probabilities, and why is it done?",
                Step(1, "It multiplies the top and the bottom of each fraction by one factor."),
                result="They stay the same, and no exponential can overflow, as none exceeds 1.",
                room=3,
            ),
        ],
        given={"sizes": sizes, "shift": shift, "right": right},
        answer={"p": p, "loss": rounded(loss, 2), "delta": delta},
    )


@kind("15.2", "A step of back-propagation")
def back_propagation(rng: Random) -> Problem:
    a, w, b = rng.integers(7, 0, 4), rng.sample([-2, -1, 1, 2], 2), rng.choice([-2, -1, 1])
    places, rate = range(6), Fraction(1, 100)
    sums = [_weighted(w, a[x : x + 2], b) for x in places]
    z = [total for total, _ in sums]
    winners = [x + (z[x + 1] > z[x]) for x in (0, 2, 4)]
    passed = [x for x in winners if z[x] > 0]
    require(len(passed) == 2 and all(z) and all(z[x] != z[x + 1] for x in (0, 2, 4)))
    q, targets = [max(z[x], 0) for x in winners], rng.integers(3, 1, 5)
    errors = [value - r for value, r in zip(q, targets, strict=True)]
    require(all(0 < abs(error) <= 4 for error in errors))
    delta = [errors[x // 2] * (x in passed) for x in places]
    routes = [[(delta[x], a[x + s]) for x in passed] for s in range(2)]
    gradient = [*(sum(d * value for d, value in route) for route in routes), sum(delta)]
    require(all(gradient) and len(set(gradient)) == 3)
    E = Fraction(sum(error**2 for error in errors), 2)
    new = [old - rate * g for old, g in zip([*w, b], gradient, strict=True)]
    return Problem(
        [
            "A network reads the row $a$. Its convolution layer computes $z_x = w_0 a_x + w_1 "
            f"a_{{x+1}} + b$ for $x$ from 0 to 5, with $(w_0, w_1, b) = {point([*w, b])}$. A ReLU "
            "follows. Then max pooling, with blocks of 2 and stride 2, gives the three outputs "
            r"$q_j$. The loss is $E = \frac{1}{2} \sum_j (q_j - r_j)^2$, with the targets "
            f"$r = {point(targets)}$.",
            series(("$x$", range(7)), ("$a_x$", a)),
        ],
        [
            Part(
                "Run the forward pass: find $z$, $q$ and $E$.",
                Step(1, f"$z_0 = {sums[0][1]}$, and in the same way $z = {point(z)}$."),
                Step(
                    1,
                    f"The ReLU gives {listed(max(v, 0) for v in z)}. "
                    "The pooling keeps the larger value of each block.",
                ),
                Step(1, f"$E = ({' + '.join(f'{factor(error)}^2' for error in errors)})/2$."),
                result=f"$z = {point(z)}$, $q = {point(q)}$ and $E = {number(E)}$.",
                room=5,
            ),
            Part(
                r"Find $\delta_x = \partial E/\partial z_x$ for each $x$.",
                Step(
                    1, rf"At the outputs, $\partial E/\partial q_j = q_j - r_j$: {listed(errors)}."
                ),
                Step(
                    2,
                    "Each goes back only to the value that was passed on. Those are "
                    f"$z_{passed[0]}$ and $z_{passed[1]}$. In the remaining block both values of "
                    "$z$ are negative, so the ReLU stops the derivative.",
                ),
                result=series(("$x$", places), (r"$\delta_x$", delta)),
                room=3,
            ),
            Part(
                "Find the derivatives of $E$ with respect to $w_0$, $w_1$ and $b$.",
                Step(
                    2,
                    "A shared weight affects every $z_x$, so we add over all the places.",
                    *(
                        rf"$\partial E/\partial w_{s} = \sum \delta_x a_{{{x}}} = "
                        f"{products(routes[s])}$."
                        for s, x in enumerate(["x", "x+1"])
                    ),
                ),
                Step(
                    1,
                    r"The bias has the factor 1 everywhere: "
                    rf"$\partial E/\partial b = {added(delta[x] for x in passed)}$.",
                ),
                result=f"The derivatives are {listed(gradient)}.",
            ),
            Part(
                rf"Take one step of gradient descent, with the learning rate {number(rate)}.",
                Step(
                    1,
                    f"Subtract {number(rate)} times each derivative. For example, $w_0$ becomes "
                    rf"${number(w[0])} - {number(rate)} \cdot {factor(gradient[0])}$.",
                ),
                result=f"The new $(w_0, w_1, b)$ is ${point(new)}$.",
                room=2,
            ),
        ],
        given={"a": a, "w": w, "b": b, "targets": targets},
        answer={"E": E, "delta": delta, "gradient": gradient},
    )
