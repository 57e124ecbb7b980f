"""Products, quotients, powers, gcds and factors across the thresholds between their methods.

python3 benches/kernels.py target/release/polytower [SWEEP ...]

Each sweep changes one thing: size, density, the number of variables or the size of the coefficients. A line
gives the processor time of the operation, without that of making its operands. With python-flint installed it
also gives FLINT's time over ours, and checks the number of terms or factors. A cliff is a jump in either.
"""

import argparse
import json
import os
import random
import subprocess
import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

try:
    import flint
except ImportError:
    flint = None

RANDOM = random.Random(1)
ENOUGH_SECONDS = 0.05


class Case(NamedTuple):
    label: str
    variables: int
    a: str
    b: str
    operation: str = "a*b"
    modulus: int = 0
    c: str = "0"

    def line(self) -> str:
        """It prints the number of terms, or else the factors."""
        return self.operation if self.operation.startswith("factor") else f"len({self.operation})"


def number(bits: int) -> str:
    return f"({RANDOM.choice('+-')}{RANDOM.getrandbits(bits) | 1 << (bits - 1)})"


def dense(variables: int, degree: int, bits: int = 2) -> str:
    return "((1+" + "+".join(f"{number(bits)}*x{i + 1}" for i in range(variables)) + f")^{degree}+x1)"


def sparse(variables: int, terms: int, degree: int, bits: int = 8) -> str:
    def monomial() -> str:
        used = RANDOM.sample(range(variables), min(variables, 12))
        return "".join(f"*x{i + 1}^{RANDOM.randint(0, degree)}" for i in used)

    return "(1+" + "+".join(number(bits) + monomial() for _ in range(terms)) + ")"


def by_size() -> Iterator[Case]:
    for variables, degrees in [
        (1, [8, 30, 100, 400, 1600]),
        (2, [3, 8, 20, 50]),
        (4, [2, 5, 10, 16]),
        (7, [3, 7]),
    ]:
        for n in degrees:
            yield Case(
                f"{variables} variables, degree {n}", variables, dense(variables, n), dense(variables, n)
            )


def by_density() -> Iterator[Case]:
    for n in [10, 20, 40, 80, 160, 320, 10**6]:
        yield Case(f"degree {n}", 3, sparse(3, 800, n), sparse(3, 800, n))


def by_variables() -> Iterator[Case]:
    for n in [6, 12, 20, 32, 60, 120]:
        yield Case(f"{n} variables", n, sparse(n, 400, 3), sparse(n, 400, 3))


def by_bits() -> Iterator[Case]:
    for name, variables, degree in [("dense", 2, 19), ("loose", 3, 19), ("sparse", 5, 19)]:
        for bits in [30, 62, 70, 250, 1000, 4000]:
            operands = (sparse(variables, 300, degree, bits) for _ in range(2))
            yield Case(f"{name}, {bits} bits", variables, next(operands), next(operands))


def by_modulus() -> Iterator[Case]:
    for p in [251, 2**31 - 1, 2**61 - 1, 2**127 - 1]:
        for variables, n in [(1, 240), (2, 60), (4, 12)]:
            operands = dense(variables, n, 40), dense(variables, n, 40)
            yield Case(f"{variables} variables, {p.bit_length()} bits", variables, *operands, modulus=p)


def products() -> Iterator[Case]:
    for sweep in [by_size, by_density, by_variables, by_bits, by_modulus]:
        yield from sweep()


def quotients() -> Iterator[Case]:
    return (case._replace(operation="c/b", c="a*b") for case in products())


def powers() -> Iterator[Case]:
    for variables, degree, n in [
        (1, 1, 3000),
        (1, 2, 1000),
        (1, 50, 40),
        (2, 1, 200),
        (2, 5, 16),
        (5, 1, 20),
    ]:
        for p in [0, 32003]:
            label = f"{variables} variables, degree {degree}, power {n}, modulus {p}"
            yield Case(label, variables, dense(variables, degree), "0", f"a^{n}", p)
    for terms, n in [(6, 20), (12, 8), (80, 3)]:
        yield Case(f"{terms} sparse terms, power {n}", 4, sparse(4, terms, 30), "0", f"a^{n}")


def with_common_factor(label: str, variables: int, make: Callable[[], str]) -> Iterator[Case]:
    for p, name in [(0, "0"), (5, "5"), (32003, "32003"), (2**127 - 1, "2^127 - 1")]:
        a, b, common = make(), make(), make()
        described = f"{variables} variables, {label}, modulus {name}"
        yield Case(described, variables, f"{a}*{common}", f"{b}*{common}", "gcd(a, b)", p)


def gcds() -> Iterator[Case]:
    for variables, n in [(1, 30), (1, 400), (2, 6), (2, 40), (3, 12), (4, 8), (5, 6), (6, 4)]:
        yield from with_common_factor(f"degree {n}", variables, partial(dense, variables, n))
    for variables, terms, n in [(3, 20, 20), (3, 100, 40), (4, 30, 8), (6, 100, 4)]:
        yield from with_common_factor(f"{terms} terms", variables, partial(sparse, variables, terms, n))


def factors() -> Iterator[Case]:
    shapes = [(f"degree {n}", k, partial(dense, k, n)) for k, n in [(2, 30), (3, 12), (5, 6), (6, 4), (7, 3)]]
    shapes += [(f"degree {n}", 1, partial(sparse, 1, n, n)) for n in [30, 100, 300]]
    for k, terms, n in [(2, 10, 60), (3, 20, 20), (4, 30, 8), (6, 100, 4), (20, 25, 2)]:
        shapes.append((f"{terms} terms", k, partial(sparse, k, terms, n)))
    for label, variables, make in shapes:
        for case in with_common_factor(label, variables, make):
            yield case._replace(operation="factor(a)")


def run(command: str, case: Case, repeats: int) -> tuple[float, int]:
    program = "\n".join([f"a = {case.a}", f"b = {case.b}", f"c = {case.c}", *[case.line()] * repeats])
    ring = f"GF({case.modulus})" if case.modulus else "ZZ"
    line = [command, "run", "--threads=1", "--timeout=20", "--format=json", f"--ring={ring}", "-"]
    with subprocess.Popen(line, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdin and process.stdout
        process.stdin.write(program)
        process.stdin.close()
        printed, usage = process.stdout.read().splitlines(), os.wait4(process.pid, 0)[2]
    result = json.loads(printed[0] if printed else '{"value": 0}')
    size = len(result["factors"]) if "factors" in result else int(result["value"])
    return usage.ru_utime + usage.ru_stime, size


def flint_factors(f: Any) -> list[Any]:
    try:
        return list(f.factor()[1])
    except OverflowError:  # python-flint 0.9 cannot sort factors with long coefficients, once it has them
        return []


def run_flint(case: Case) -> tuple[float, int]:
    names = [f"x{i + 1}" for i in range(case.variables)]
    modular = flint.nmod_mpoly_ctx if case.modulus < 2**64 else flint.fmpz_mod_mpoly_ctx
    ring = modular.get(names, modulus=case.modulus) if case.modulus else flint.fmpz_mpoly_ctx.get(names)
    scope: dict[str, Any] = dict(zip(names, ring.gens(), strict=True))
    scope |= {"gcd": lambda a, b: a.gcd(b), "factor": flint_factors}
    for name, text in [("a", case.a), ("b", case.b), ("c", case.c)]:
        scope[name] = eval(text.replace("^", "**"), scope)
    operation, start, repeats = compile(case.operation.replace("^", "**"), "", "eval"), time.process_time(), 0
    while not repeats or time.process_time() - start < ENOUGH_SECONDS / 5:
        terms, repeats = len(eval(operation, scope)), repeats + 1
    return (time.process_time() - start) / repeats, terms


def measure(command: str, case: Case) -> str:
    (preparation, _), repeats = run(command, case, 0), 1
    while True:
        seconds, terms = run(command, case, repeats)
        if seconds - preparation > max(ENOUGH_SECONDS, preparation / 2) or not terms:
            break
        repeats *= 4 if seconds > 1.5 * preparation + 0.005 else 16
    ours = max(seconds - preparation, 0) / repeats
    line = f"{case.label:48}{terms:8} {1000 * ours:10.3f} ms"
    if flint is None:
        return line
    theirs, expected = run_flint(case)
    return f"{line} {theirs / ours:8.2f}" + ("" if expected in (0, terms) else f"  FLINT has {expected}")


def main() -> None:
    sweeps = {sweep.__name__: sweep for sweep in [products, quotients, powers, gcds, factors]}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("command")
    parser.add_argument("sweep", nargs="*", help=", ".join(sweeps))
    parser.add_argument("--only", default="", help="the cases with this in their label")
    options = parser.parse_args()
    for name in options.sweep or sweeps:
        print(name)
        RANDOM.seed(1)
        for case in sweeps[name]():
            if options.only in case.label:
                print(" ", measure(options.command, case), flush=True)


if __name__ == "__main__":
    main()
