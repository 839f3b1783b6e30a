#!/usr/bin/env python3
"""Prints the absorptive parts that MixedLoopsTest expects of h -> Z photon. Needs NumPy.

They come from unitarity alone: the tree amplitudes of h -> i jbar and i jbar -> Z photon, in the
unitary gauge, integrated over the angles. No loop function enters. The numbers are the imaginary
parts of c and c~ in L = (c/2) h F.Z + (c~/4) h eps^{mu nu rho sigma} F_{mu nu} Z_{rho sigma}. The cases
are the terms h ibar j and Z jbar i of the test's Lagrangians; their conjugates double the real part.
"""
import numpy as np

MH, MZ, MI, MJ, CHARGE = 500.0, 90.0, 80.0, 190.0, 0.3
METRIC = np.diag([1.0, -1, -1, -1])
PAULI = [np.array(m) for m in ([[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]])]
GAMMA = [np.kron([[0, 1], [1, 0]], np.eye(2))] + [np.kron([[0, 1], [-1, 0]], s) for s in PAULI]
GAMMA5 = 1j * GAMMA[0] @ GAMMA[1] @ GAMMA[2] @ GAMMA[3]
LEFT, RIGHT = (np.eye(4) - GAMMA5) / 2, (np.eye(4) + GAMMA5) / 2


def dot(a, b):
    return a @ METRIC @ b


def slash(p):
    return sum(x * gamma for x, gamma in zip(METRIC @ p, GAMMA))


def outer(a, b):
    return np.outer(METRIC @ a, METRIC @ b)


def numerator(spin, p, mass):
    if spin == "S":
        return np.eye(1)
    return slash(p) + mass * np.eye(4) if spin == "F" else np.outer(p, p) / mass**2 - METRIC


def gauge(spin, out, into, e):
    """The coupling of a vector to a unit charge whose momentum goes from `into` to `out`."""
    if spin == "S":
        return 1j * dot(out + into, e) * np.eye(1)
    if spin == "F":
        return 1j * slash(e)
    k = out - into
    return -1j * (METRIC * dot(out + into, e) + outer(k - into, e) - outer(e, out + k))


def contact(spin, a, b):
    if spin == "S":
        return 2j * dot(a, b) * np.eye(1)
    return -1j * (2 * METRIC * dot(a, b) - outer(a, b) - outer(b, a))


def cut(spins, higgs, z, seagull):
    """higgs(out, into) takes j to i, z(out, into, e) takes i to j, and seagull is Z's charge."""
    i, j = spins
    energy = (MH**2 - MZ**2) / (2 * MH)
    photon, boson = np.array([energy, 0, 0, energy]), np.array([MH - energy, 0, 0, -energy])
    own = (MH**2 + MI**2 - MJ**2) / (2 * MH)
    size = np.sqrt(own**2 - MI**2)
    x, y = np.eye(4)[1], np.eye(4)[2]

    def propagator(spin, p, mass):
        return 1j * numerator(spin, p, mass) / (dot(p, p) - mass**2)

    def amplitude(e):
        total = 0
        for cos, weight in zip(*np.polynomial.legendre.leggauss(80)):
            for phi in np.arange(6) * np.pi / 3:
                across = size * np.sqrt(1 - cos**2)
                pi = np.array([own, across * np.cos(phi), across * np.sin(phi), size * cos])
                pj = pi - photon - boson
                a, b = pi - photon, pi - boson
                tree = z(pj, a, e) @ propagator(i, a, MI) @ gauge(i, a, pi, x)
                tree = tree + gauge(j, pj, b, x) @ propagator(j, b, MJ) @ z(b, pi, e)
                if seagull:
                    tree = tree + seagull * contact(i, x, e)
                loop = higgs(pi, pj) @ numerator(j, pj, MJ) @ tree @ numerator(i, pi, MI)
                total += weight / 12 * np.trace(loop) * (1 if i == "F" else -1)
        return CHARGE * total * size / (8 * np.pi * MH)

    # With eps^{0123} = -1, the contraction of upper components is their determinant.
    dual = np.linalg.det(np.array([x, y, photon, boson]))
    return amplitude(x) / dot(photon, boson), amplitude(y) / dual


YUKAWA = (0.7 + 0.2j) * LEFT + (0.1 - 0.5j) * RIGHT
CURRENT = (0.4 - 0.3j) * LEFT + (0.9 + 0.6j) * RIGHT
CASES = {
    "scalars": ("SS", lambda o, i: -50j * np.eye(1), lambda o, i, e: 0.4 * gauge("S", o, i, e), 0.4),
    "fermions": ("FF", lambda o, i: -1j * YUKAWA, lambda o, i, e: 1j * slash(e) @ CURRENT, 0),
    "derivative": ("FF", lambda o, i: slash(o - i) @ YUKAWA / 100, lambda o, i, e: 1j * slash(e) @ CURRENT, 0),
    "vectors": ("VV", lambda o, i: 50j * METRIC, lambda o, i, e: 0.4 * gauge("V", o, i, e), 0.4),
    # 0.7 I Vbar (S dh - h dS) and 30 Sbar V.Z
    "vector and scalar": ("VS", lambda o, i: 0.7j * (METRIC @ (o - 2 * i))[:, None],
                          lambda o, i, e: 30j * (METRIC @ e)[None, :], 0),
}

if __name__ == "__main__":
    for name, case in CASES.items():
        print(name, *("%.9e" % (2 * c.real) for c in cut(*case)))
