import pytest

from polytower import QQ, AbstractPolynomialRing, DoubleAbstractPolynomialRing


@pytest.fixture
def A():
    return AbstractPolynomialRing(QQ)


@pytest.fixture
def D():
    return DoubleAbstractPolynomialRing(QQ)


@pytest.fixture
def x(A):
    return A.monomial_basis()


@pytest.fixture
def Y(A):
    return A.schubert_basis()
