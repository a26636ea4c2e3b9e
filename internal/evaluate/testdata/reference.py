"""Writes reference.txt, the values that mpmath gives: python3 reference.py > reference.txt"""

import mpmath as mp

mp.mp.dps = 120
POINTS = [0.375, -0.75, 2.5, -3.25, 1, -1, 21.5, 2**-70, 0.5j, -2j, 3j, 0.5 + 0.25j, -1.5 + 2j, -4 - 0.125j, 6 - 7j]
NAMES = "exp log sqrt sin cos tan cot sec csc sinh cosh tanh asin acos atan arg gamma factorial erf erfc".split()
ONE = {name: getattr(mp, name) for name in NAMES} | {"abs": abs, "sinc": mp.sincpi}
FAR = [("sin", 2.0**80), ("exp", -745), ("exp", 700.5), ("erfc", 26), ("erfc", 25 + 5j), ("erf", -30),
       ("erfc", 20 + 21j), ("erf", -1 + 24j), ("erf", 20j), ("tanh", 2.0**40),
       ("gamma", 150.5), ("gamma", -100.25), ("gamma", 3 + 200j), ("acos", 2.0**60), ("atan", -(2.0**90)), ("log", 2.0**-900)]
TWO = {
    "besselj(z, s)": (mp.besselj, [(0, 2.5), (1, -3.25), (-3, 7), (0.5, 2), (-1.5, 0.75), (2, 1 + 2j), (0.25, -2), (1j, 3),
                                   (0, 60), (3, 1000.5), (0.5, 1e6), (1, -2000), (40, 3), (2, 0), (0, 0), (-7.25, 9j)]),
    "binomial(z, s)": (mp.binomial, [(0.5, 3), (5.5, 2.25), (-3, 2), (3, 5), (4, -1), (-1, -2), (-2, -1), (1 + 1j, 0.5), (2.5, 4.5)]),
    "z^s": (mp.power, [(-2, 2), (-8, 0.25), (-4, 1.5), (2, 0.375), (1j, 1j), (0, 2.25), (1 + 2j, -7), (-3 - 1j, 0.5), (0.5, 900)]),
}


def row(formula, value, *args):
    args = [str(complex(a) + 0).replace("j", "i") for a in args]
    print(formula, *args, *(mp.nstr(part, 50) for part in (mp.re(value), mp.im(value))), sep="\t")


for name, z in [(name, z) for name in ONE for z in POINTS] + FAR:
    if not (name in ("gamma", "factorial") and z == -1):
        row(f"{name}(z)", ONE[name](mp.mpmathify(z)), z, 0)
for formula, (f, points) in TWO.items():
    for z, s in points:
        row(formula, f(mp.mpmathify(z), mp.mpmathify(s)), z, s)
