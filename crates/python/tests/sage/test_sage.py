"""Polytower beside Sage and multipolynomial-bases 2.1. Run this file with a Python that has both."""

import operator
import sys
import types
import unittest
import warnings

warnings.simplefilter("ignore")
try:
    import sage.all
except ImportError:
    # passagemath comes in parts, and multipolynomial-bases takes one name from the whole.
    for part in ("combinat", "modules", "singular", "symbolics"):
        __import__(f"passagemath_{part}")
    import sage.calculus.var

    sys.modules["sage.all"] = types.SimpleNamespace(var=sage.calculus.var.var)
    __import__("multipolynomial_bases.basis")
    del sys.modules["sage.all"]

import multipolynomial_bases as peer  # noqa: E402
from sage.combinat.permutation import Permutation  # noqa: E402
from sage.combinat.sf.sf import SymmetricFunctions  # noqa: E402
from sage.misc.latex import latex  # noqa: E402
from sage.rings.finite_rings.finite_field_constructor import GF  # noqa: E402
from sage.rings.integer_ring import ZZ  # noqa: E402
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing  # noqa: E402
from sage.rings.rational_field import QQ  # noqa: E402
from sage.rings.real_double import RDF  # noqa: E402
from sage.symbolic.ring import SR  # noqa: E402

import polytower  # noqa: E402

A = polytower.AbstractPolynomialRing(QQ)
D = polytower.DoubleAbstractPolynomialRing(QQ)
Y = A.schubert_basis()


class Numbers(unittest.TestCase):
    def test_on_either_side(self):
        for number in (ZZ(3), ZZ(10) ** 40, QQ(-2) / 7):
            for operation in (operator.add, operator.sub, operator.mul, operator.truediv):
                self.assertEqual(operation(Y(5), number).to_sage(), operation(QQ(5), number))
                self.assertEqual(operation(number, Y(5)).to_sage(), operation(number, QQ(5)))
            self.assertEqual(number * Y[0, 1], Y[0, 1] * number)
            self.assertEqual(number + Y[0, 1] - number, Y[0, 1])
            self.assertTrue(Y(number) == number and number == Y(number) and number != Y[1])

    def test_as_indices_and_exponents(self):
        self.assertEqual(Y[ZZ(0), ZZ(1)] ** ZZ(2), Y[0, 2] + Y[1, 1])
        self.assertEqual(Y[ZZ(2)].divided_difference(ZZ(1)), Y[0, 1])
        self.assertEqual(Y[Permutation([1, 3, 2])], Y(Permutation([1, 3, 2])))
        self.assertEqual(Y[Permutation([1, 3, 2])], Y[0, 1])
        self.assertEqual(len(list(polytower.Permutations(ZZ(3)))), 6)
        with polytower.limits(timeout=ZZ(100), threads=ZZ(1), max_memory=ZZ(2) ** 40):
            self.assertEqual(A.var(ZZ(2)), Y[0, 1] - Y[1])

    def test_inexact_numbers_are_refused(self):
        with self.assertRaises(TypeError):
            Y[1] * RDF(0.5)


class Conversions(unittest.TestCase):
    def test_rings(self):
        self.assertEqual(polytower.AbstractPolynomialRing(GF(7)).base_ring(), polytower.GF(7))
        field = ZZ["q"]["t"].fraction_field()
        self.assertEqual(polytower.AbstractPolynomialRing(field).base_ring(), polytower.QQ["q, t"])
        for ring in (RDF, GF(7).extension(QQ["z"]("z^2 + 1").change_ring(GF(7)), "z"), SR):
            with self.assertRaises(TypeError):
                polytower.AbstractPolynomialRing(ring)

    def test_round_trips(self):
        K = QQ["q, t"].fraction_field()
        for ring, text in [
            (QQ["x1, x2, x3"], "(x1 + 2*x3)^3/5 - x2"),
            (ZZ["x1"], "3*x1^2 - 1"),
            (GF(7)["x1, x2"], "(x1 + 3*x2)^4"),
            (K["x1, x2"], "(1 - t)/(q - q^2*t)*x1 + x2/q"),
            (LaurentPolynomialRing(QQ, "x1, x2"), "(x2*x1^-2 + 1)/2"),
            (QQ["x1, y1, y2"].fraction_field(), "x1/(y1 - y2)/y2"),
            (K, "q/(1 - t)"),
            (QQ["x1"], "0"),
        ]:
            with self.subTest(text):
                ours = polytower.DoubleAbstractPolynomialRing(
                    polytower.GF(7) if ring.characteristic() else QQ
                )
                theirs = ring(eval(text.replace("^", "**"), ring.gens_dict_recursive()))
                self.assertEqual(ours(theirs), ours(text))
                self.assertEqual(ours(text).to_sage(ring), theirs)

    def test_the_default_ring(self):
        self.assertIs(Y[0, 1, 0].to_sage().parent(), QQ["x1, x2, x3"])
        self.assertIs(A.macdonald_e_basis()[0, 1].to_sage().parent(), QQ["q, t"].fraction_field()["x1, x2"])

    def test_parameters_as_operands(self):
        q, t = QQ["q, t"].fraction_field().gens()
        self.assertEqual(q / t * Y[1], A("q/t*x1"))
        self.assertEqual(Y[1] * SR.var("q"), A("q*x1"))

    def test_variables_from_zero_are_refused(self):
        with self.assertRaisesRegex(ValueError, "x0"):
            A(QQ["x0, x1"].gen(1))

    def test_expressions_and_latex(self):
        a, b, c = SR.var("a b c")
        self.assertTrue(D.double_schubert_basis()[0, 1].to_expr([a, b], [c, 0]) == a + b - c)
        self.assertEqual(str(latex(Y[1, 2])), Y[1, 2].latex())

    def test_symmetric_functions(self):
        self.assertEqual(Y.from_schur(SymmetricFunctions(QQ).p()[2]), A("x1^2 + x2^2"))


class SameCodeAsThePeer(unittest.TestCase):
    SETUP = """
A = package.MultivariatePolynomialAlgebra(QQ, names="x")
x, Y = A.monomial_basis(), A.schubert_basis()
f = x[1, 2] + 3 * x[0, 1, 1]
K = QQ["t1, t2, q"].fraction_field()
B = package.MultivariatePolynomialAlgebra(K, names="x")
D = package.MultivariatePolynomialAlgebra(QQ, names=("x", "y"), set_of_variables=2)
"""
    CALLS = """
A.gens()[0][1, 2]
A.var(2, 3)
A.maxPi(x[2, 1, 0]).expand()
A.change_nb_variables(f, 4)
A.monomial_basis_with_type("C")[1, 2].divided_difference(2)
A.demazure_basis("B")[1, -1].expand()
A.demazure_basis("B")[1, -2].expand().divided_difference(2)
A.demazure_basis()(f)
A.demazure_hat_basis("D")[-1, 2, 0].expand()
A.grothendieck_positive_basis()(f)
A.grothendieck_negative_basis()[1, 2].expand()
package.SchubertPolynomials(QQ)[1, 2] * package.SchubertPolynomials(QQ)[0, 1]
package.DemazurePolynomials(QQ, "C")[-1, 1].expand()
package.DemazureHatPolynomials(QQ)[0, 2].expand()
package.GrothendieckPolynomials(QQ)[0, 2].expand()
B.macdonald_basis_on_vectors()[1, 2].expand()
B.monomial_basis()[1, 2].hecke_generator(1)
Y(2)
Y.one()
Y.var(2)
Y.from_partition([2, 1], 4)
Y.finite_rank_basis(3).one()
Y.finite_rank_basis(2).divided_difference_morphism(1)(Y[3, 1])
Y[1, 2].subs_var((1, 2))
f.subs_var([(2, 5), (1, x[0, 1])])
f.swap_vars(1, 3)
f.perm_vars(Permutation([2, 3, 1]))
f.subs_on_keys({(1, 2, 0): 3})
f.si(2, "B")
f.hat_isobaric_divided_difference(2)
f.apply_morphism(1, method="si")
f.apply_reduced_word([1, 2])
x[3, 1, 0].apply_reduced_word([1, 2], method="pi")
f.apply_composed_morphism([("d", 1), ("pi", 2)])
x[3, 1, 0].maxDiffDiv().expand()
x[1, 0, 0].reduce_nb_variables()
D.double_schubert_basis()[1, 2].expand()
D.double_grothendieck_basis()[0, 1].expand()
D.double_schubert_basis()[0, 2].expand().swap_coeffs_elements()
"""

    def test_each_call(self):
        scopes = [{"package": package, "QQ": QQ, "Permutation": Permutation} for package in (polytower, peer)]
        for scope in scopes:
            exec(self.SETUP, scope)
        for call in self.CALLS.strip().splitlines():
            with self.subTest(call):
                ours, theirs = (eval(call, scope) for scope in scopes)
                self.assertEqual(dict(ours), {tuple(index): D(str(c)) for index, c in theirs})


if __name__ == "__main__":
    unittest.main()
