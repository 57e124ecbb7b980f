"""Every session of the article, with only Sage's own syntax changed, gives the values that it prints."""

import ast
import re
from pathlib import Path

import sympy

import polytower
from polytower import Factorization, Matrix, Polynomial

SESSIONS = Path(__file__).with_name("article_sessions.txt").read_text(encoding="utf-8")

CHANGES = [
    # Sage's preparser.
    (r"\^", "**"),
    (r"K\.<(.*)> = QQ\[\]", r'K = QQ["\1"]; \1 = K.gens()'),
    # Python 2.
    (r"xrange", "range"),
    (r"\(n-1\)/2", "(n-1)//2"),
    # A misprint.
    (r"DSChub", "DSchub"),
    # The name of the family that the article prints: see "Macdonald polynomials" in docs/python.md.
    (r"macdonald_basis_on_vectors", "macdonald_2011_basis"),
]

# The article prints one letter for several families, and marks the alphabet x only in a double ring.
PRINTED_AS = {"Gneg": "G", "KB": "K", "M2011": "M", "xA": "x", "xB": "x", "Yx": "Y"}


def statements():
    for code, output in re.findall(r"^sage: (.*(?:\n\.\.\.\.:.*)*)((?:\n(?!sage:).+)*)", SESSIONS, re.M):
        code = code.replace("\n....: ", "\n")
        for pattern, replacement in CHANGES:
            code = re.sub(pattern, replacement, code)
        yield code, output.strip()


def run(code, scope):
    """The value of the last statement, as at a prompt."""
    *body, last = ast.parse(code).body
    is_expression = isinstance(last, ast.Expr)
    exec(compile(ast.Module(body if is_expression else [*body, last], []), "<article>", "exec"), scope)
    return eval(compile(ast.Expression(last.value), "<article>", "eval"), scope) if is_expression else None


def formal(text, inner):
    """Printed text as a SymPy expression in which basis elements are symbols, but for `inner` monomials."""

    def symbol(match):
        name, index = PRINTED_AS.get(match[1], match[1]), [int(entry) for entry in match[2].split(",")]
        if name == inner:
            return "(" + "*".join(f"{inner}{i}**({entry})" for i, entry in enumerate(index, 1)) + ")"
        return "_".join([name, *map(str, index)]).replace("-", "m")

    text = re.sub(r"([A-Za-z]\w*)[(\[]([-\d, ]+)[)\]]", symbol, text.replace("^K", "Khat"))
    return sympy.sympify(text)


def same(ours, printed, inner="y"):
    return sympy.cancel(formal(ours, inner) - formal(printed, inner)) == 0


def agrees(value, printed):
    if isinstance(value, Matrix):
        rows = [re.split(r"\s{2,}", line.strip("[] ")) for line in printed.splitlines()]
        pairs = zip(value.rows(), rows, strict=True)
        return all(same(repr(a), b) for ours, row in pairs for a, b in zip(ours, row, strict=True))
    if isinstance(value, Factorization):
        return same(repr(value), printed) and len(value) == len(printed.split(" * "))
    if isinstance(value, Polynomial):
        return same(repr(value), printed, inner="x" if " on y over The" in repr(value.parent()) else "y")
    if isinstance(value, dict):
        pairs = ast.literal_eval(printed.replace("[", "(").replace("]", ")"))
        return {tuple(w): degree for w, degree in value.items()} == pairs
    return repr(value) == printed


def test_the_sessions():
    scope, compared, faults = {name: getattr(polytower, name) for name in polytower.__all__}, 0, []
    for code, printed in statements():
        value = run(code, scope)
        compared += bool(printed)
        if printed and not agrees(value, printed):
            faults.append(f"{code}\n  gives {value!r}\n  not   {printed}")
    assert not faults, "\n".join(faults)
    assert compared == len(re.findall(r"^sage: .*\n(?!sage:|\.\.\.\.:|$)", SESSIONS, re.M)) > 70


def test_the_comparison_tells_values_bases_and_lengths_apart(Y):
    assert agrees(Y[1, 2], "y[0]*Yx(1, 2)")
    for wrong in ["2*Y(1, 2)", "K(1, 2)", "Y(1, 2, 0)", "x(1, 2) + x(2, 1)", "y[1]*Y(1, 2)"]:
        assert not agrees(Y[1, 2], wrong)
