#!/usr/bin/env python3
"""Times the polytower command beside the programs that a researcher would use instead.

    race.py [--command PATH/TO/polytower] [--seed N] [--threads N] [WORKLOAD ...]

Needs requirements.txt installed. A peer is timed around its calls alone, in a fresh process, imports
left out; polytower is timed as a whole process. Each side keeps its best of three runs (one, past
ten seconds), and all must agree on the number of terms. Exit status 1: a workload is below its bar.
"""

import argparse
import itertools
import json
import math
import multiprocessing
import random
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import flint
import lrcalc
import sage_peer as sage
import schubmult
from schubmult.mult import _accel as kernels

PATIENCE = 120
Vector = list[int]
Inputs = list[list[Any]]
Index = tuple[int, ...]
Timing = tuple[float, list[int] | None]


@dataclass
class Workload:
    bar: float  # the least ratio, fastest peer's time over polytower's
    inputs: Inputs
    program: Callable[..., str]
    peers: dict[str, Callable[..., int]]


def code(w: Vector) -> Vector:
    return [sum(b < a for b in w[i + 1 :]) for i, a in enumerate(w)]


def product(basis: str) -> Callable[[Vector, Vector], str]:
    return lambda u, v: f"{basis}{code(u)} * {basis}{code(v)}"


def kernel(multiply: Callable[..., Any]) -> Callable[[Vector, Vector], int]:
    permutation = schubmult.Permutation
    return lambda u, v: sum(c != 0 for c in multiply({permutation(u): 1}, permutation(v)).values())


def expanded_terms(ring: Callable[..., Any]) -> Callable[[Vector, Vector], int]:
    """schubmult leaves coefficients unexpanded, zeros among them; polytower's are canonical."""
    return lambda u, v: sum(schubmult.symbolic.expand(c) != 0 for c in (ring(u) * ring(v)).values())


def flint_schubert(w: Vector, double: bool = False) -> int:
    """The transition recursion on FLINT polynomials; counts the distinct monomials in x."""
    n = len(w)
    ring = flint.fmpz_mpoly_ctx.get([("x", n), ("y", n)] if double else [("x", n)], "lex")
    x, y, known = ring.gens()[:n], ring.gens()[n:] or [0] * n, {tuple(range(1, n + 1)): ring.constant(1)}

    def swapped(u: Index, i: int, j: int) -> Index:
        return tuple(u[j] if k == i else u[i] if k == j else a for k, a in enumerate(u))

    def polynomial(u: Index) -> flint.fmpz_mpoly:
        if u not in known:
            r = max(i for i in range(n - 1) if u[i] > u[i + 1])
            v = swapped(u, r, max(j for j in range(r + 1, n) if u[j] < u[r]))
            covers = [i for i in range(r) if v[i] < v[r] and not any(v[i] < a < v[r] for a in v[i:r])]
            known[u] = sum(
                (polynomial(swapped(v, i, r)) for i in covers), (x[r] - y[v[r] - 1]) * polynomial(v)
            )
        return known[u]

    f = polynomial(tuple(w))
    return len(f.subs({f"y{i}": -1 for i in range(n)}) if double else f)


def flint_macdonald_e(v: Vector) -> int:
    """The recursion of docs/conventions.md on FLINT: one common denominator, then a gcd for each term."""
    n = len(v)
    ring = flint.fmpz_mpoly_ctx.get(["q", "t"], "lex")
    (q, t), one = ring.gens(), ring.constant(1)

    def fraction(v: Index) -> tuple[dict[Index, Any], flint.fmpz_mpoly]:
        if v[0]:
            f, d = fraction((*v[1:], v[0] - 1))
            top = max(w[-1] for w in f)
            return {(w[-1] + 1, *w[:-1]): c * q ** (top - w[-1]) for w, c in f.items()}, d * q ** (
                top - v[0] + 1
            )
        i = next((i for i in range(n - 1) if v[i] < v[i + 1]), None)
        if i is None:
            return {v: one}, one
        u = (*v[:i], v[i + 1], v[i], *v[i + 2 :])
        above = [sum((u[k], k) > (u[j], j) for k in range(n)) for j in range(n)]
        (f, d), binomial = fraction(u), 1 - q ** (u[i] - u[i + 1]) * t ** (above[i + 1] - above[i])
        g: dict[Index, Any] = {}
        for w, c in f.items():
            a, b, scaled = w[i], w[i + 1], c * binomial
            string = (1 - t) * scaled if a > b else (t - 1) * scaled
            terms = [(a, (1 - t) * c), (b, t * scaled), *((e, string) for e in range(min(a, b), max(a, b)))]
            for e, term in terms:
                key = (*w[:i], e, a + b - e, *w[i + 2 :])
                g[key] = g[key] + term if key in g else term
        g, d = {w: c for w, c in g.items() if c}, d * binomial
        common = d
        for c in g.values():
            if (common := common.gcd(c)) == 1:
                return g, d
        return {w: c / common for w, c in g.items()}, d / common

    f, d = fraction(tuple(v))
    return len([(c / (g := c.gcd(d)), d / g) for c in f.values()])


def flint_dense(power: int) -> int:
    f = (1 + sum(flint.fmpz_mpoly_ctx.get([("x", 4)], "lex").gens())) ** power
    return len(f * (f + 1))


def flint_cancel(power: int) -> int:
    q, t1, t2 = flint.fmpz_mpoly_ctx.get(["q", "t1", "t2"], "lex").gens()
    g = (1 + 3 * q + 5 * t1 + 7 * t2) ** power + 3
    a, b = ((1 - 3 * q - 5 * t1 + 7 * t2) ** power - 1) * g, ((1 + 3 * q - 5 * t1 - 7 * t2) ** power + 1) * g
    common = a.gcd(b)
    return len([(a / common, b / common)])


def workloads(seed: int) -> dict[str, Workload]:
    rnd = random.Random(seed)

    def perms(n: int, size: int, count: int, each: int) -> Inputs:
        """Random permutations with between `size` and twice as many pipe dreams."""
        drawn = (rnd.sample(range(1, n + 1), n) for _ in itertools.count())
        sized = (w for w in drawn if size <= kernels.pipe_dream_count(schubmult.Permutation(w)) < 2 * size)
        return [[next(sized) for _ in range(each)] for _ in range(count)]

    def shuffles(v: Vector, count: int, each: int = 1) -> Inputs:
        return [[rnd.sample(v, len(v)) for _ in range(each)] for _ in range(count)]

    field = sage.PolynomialRing(sage.QQ, "t1,t2,q").fraction_field()
    algebra = sage.MultivariatePolynomialAlgebra(field, names="x")
    macdonald, monomial = algebra.macdonald_basis_on_vectors(), algebra.monomial_basis()
    key = sage.KeyPolynomialBasis(sage.QQ)
    cancel = (
        "x1 * (((1-3*q-5*t1+7*t2)^{0} - 1) * ((1+3*q+5*t1+7*t2)^{0} + 3))"
        " / (((1+3*q-5*t1-7*t2)^{0} + 1) * ((1+3*q+5*t1+7*t2)^{0} + 3))"
    )
    return {
        "macdonald-m": Workload(50, shuffles([4, 3, 1, 0], 4), "M{}.expand()".format, {
            "multipolynomial-bases": lambda v: len(macdonald(v).expand())}),
        "to-macdonald": Workload(50, shuffles([3, 1, 0, 0], 4), "M(x{})".format, {
            "multipolynomial-bases": lambda v: len(macdonald(monomial(v)))}),
        "macdonald-e": Workload(3, shuffles([5, 4, 3, 2, 1, 0], 3), "E{}.expand()".format, {
            "FLINT recursion": flint_macdonald_e}),
        "schubert-product": Workload(5, perms(10, 1000, 20, 2), product("Y"), {
            "lrcalc": lambda u, v: len(lrcalc.schubmult(u, v)),
            "schubmult": kernel(kernels.schubmult_py),
            "schubmult hybrid": kernel(kernels.schubmult_py_hybrid)}),
        "schubert-expand": Workload(2, perms(13, 2000000, 20, 1), lambda w: f"Y{code(w)}.expand()", {
            "FLINT recursion": flint_schubert}),
        "double-product": Workload(10, perms(6, 10, 100, 2), product("YY"), {
            "schubmult": expanded_terms(schubmult.DSx)}),
        "double-expand": Workload(2, perms(8, 30, 8, 1), lambda w: f"YY{code(w)}.expand()", {
            "FLINT recursion": lambda w: flint_schubert(w, double=True)}),
        "grothendieck-product": Workload(50, perms(7, 20, 10, 2), product("Gbeta"), {
            "schubmult": expanded_terms(schubmult.Gx)}),
        "key-product": Workload(50, shuffles([4, 2, 1, 0, 0], 8, 2), "K{} * K{}".format, {
            "Sage": lambda u, v: len(key(u) * key(v))}),
        "dense-product": Workload(0.7, [[20]], "(1+x1+x2+x3+x4)^{0} * ((1+x1+x2+x3+x4)^{0} + 1)".format, {
            "FLINT": flint_dense}),
        "cancel": Workload(0.5, [[20]], cancel.format, {"FLINT": flint_cancel}),
    }  # fmt: skip


def time_peer(peer: Callable[..., int], inputs: Inputs) -> Timing:
    def work() -> None:
        start = time.perf_counter()
        counts = [peer(*arguments) for arguments in inputs]
        sender.send((time.perf_counter() - start, counts))

    receiver, sender = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.get_context("fork").Process(target=work)
    process.start()
    sender.close()
    result = receiver.recv() if receiver.poll(PATIENCE) else (math.inf, None)
    process.kill()
    process.join()
    return result


def time_polytower(command: list[str], workload: Workload) -> Timing:
    program = "".join(f"len({workload.program(*arguments)})\n" for arguments in workload.inputs)
    start = time.perf_counter()
    try:
        run = subprocess.run(
            command, input=program, stdout=subprocess.PIPE, text=True, timeout=PATIENCE, check=True
        )
    except subprocess.SubprocessError:
        return math.inf, None
    return time.perf_counter() - start, [int(json.loads(line)["value"]) for line in run.stdout.splitlines()]


def best(timer: Callable[..., Timing], *arguments: object) -> Timing:
    runs = [timer(*arguments)]
    if runs[0][0] < 10:
        runs += [timer(*arguments) for _ in range(2)]
    return min(runs, key=lambda run: run[0])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--command", help="the polytower executable; without it only the peers run")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--threads", default="1", help="polytower's threads; the peers use one")
    parser.add_argument("workload", nargs="*")
    options = parser.parse_args()
    table, short = workloads(options.seed), []
    for name in options.workload or table:
        workload = table[name]
        runs = {peer: best(time_peer, run, workload.inputs) for peer, run in workload.peers.items()}
        fastest, counts = min(runs.values(), key=lambda run: run[0])
        line = f"{name}: {sum(counts or [0])} terms"
        if options.command:
            command = [options.command, "run", "--format", "json", "--threads", options.threads, "-"]
            runs["polytower"] = best(time_polytower, command, workload)
            ratio = min(fastest, PATIENCE) / runs["polytower"][0]
            line += f"; ratio {ratio:.2f}, bar {workload.bar}"
            if ratio < workload.bar:
                short.append(f"{name} {ratio:.2f}<{workload.bar}")
        answers = [counts for _, counts in runs.values() if counts]
        if any(a != b for a, b in itertools.pairwise(answers)):
            short.append(f"{name}: term counts differ")
        print(line, *(f"{peer} {seconds:.3f} s" for peer, (seconds, _) in runs.items()), sep="; ", flush=True)
    print("short: " + ", ".join(short) if short else "nothing short")
    return bool(short)


if __name__ == "__main__":
    sys.exit(main())
