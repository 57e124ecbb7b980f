//! The table of bases, and the expansions of those with parameters, over Z[q, t] or Z[alpha].

mod branching;
mod factors;
mod jack;
mod kostka_foulkes;
mod modified;
mod series;

use std::sync::Arc;

use branching::Branching;
pub(crate) use branching::{Block, inner_shapes};
pub(crate) use factors::{Factor, Product, ratio};
pub(crate) use modified::Kostka;
use polytower_rings::Result;
use polytower_rings::internal::{IntoVec, Literature, Subscript};
pub(crate) use series::Frame;

use crate::classical::Classical;
use crate::tables::Tables;
use crate::terms::Terms;
use crate::{Integral, Partition};

/// A basis of symmetric functions, apart from its ring and from the values of its parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum SymmetricFamily {
    Schur,
    Complete,
    Elementary,
    PowerSum,
    Monomial,
    HallLittlewoodP,
    HallLittlewoodQ,
    HallLittlewoodQp,
    JackP,
    JackJ,
    MacdonaldP,
    MacdonaldQ,
    MacdonaldJ,
    MacdonaldHt,
}

/// How a family is computed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Classical(Classical),
    Generic(Generic),
}

/// Polynomials in the parameters, of which the elements of a family are multiples.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Generic {
    /// P, in monomials.
    HallLittlewood,
    /// Q′, in Schur functions.
    KostkaFoulkes,
    /// J, in monomials.
    Jack,
    /// J, in monomials.
    Macdonald,
    /// H̃, in Schur functions.
    Modified,
}

struct Entry {
    family: SymmetricFamily,
    name: &'static str,
    latex: [&'static str; 2],
    literature: Literature,
    kind: Kind,
    summary: &'static str,
}

/// In the order of the variants.
#[rustfmt::skip]
static ENTRIES: [Entry; 14] = {
    use SymmetricFamily::*;
    /// `paper` has the letter in Unicode and in LaTeX, and the superscript.
    const fn entry(family: SymmetricFamily, name: &'static str, latex: [&'static str; 2], paper: [&'static str; 3], kind: Kind, summary: &'static str) -> Entry {
        let literature = Literature { letter: paper[0], latex: paper[1], mark: paper[2], subscript: Subscript::Partition };
        Entry { family, name, latex, literature, kind, summary }
    }
    [
        entry(Schur, "s", ["s", ""], ["s", "s", ""], Kind::Classical(Classical::Schur), "Schur functions"),
        entry(Complete, "h", ["h", ""], ["h", "h", ""], Kind::Classical(Classical::Complete), "complete symmetric functions"),
        entry(Elementary, "e", ["e", ""], ["e", "e", ""], Kind::Classical(Classical::Elementary), "elementary symmetric functions"),
        entry(PowerSum, "p", ["p", ""], ["p", "p", ""], Kind::Classical(Classical::PowerSum), "power sums"),
        entry(Monomial, "msym", ["m", ""], ["m", "m", ""], Kind::Classical(Classical::Monomial), "monomial symmetric functions"),
        entry(HallLittlewoodP, "HLP", ["P", "t"], ["P", "P", ""], Kind::Generic(Generic::HallLittlewood), "Hall-Littlewood functions P"),
        entry(HallLittlewoodQ, "HLQ", ["Q", "t"], ["Q", "Q", ""], Kind::Generic(Generic::HallLittlewood), "Hall-Littlewood functions Q"),
        entry(HallLittlewoodQp, "HLQp", ["Q", "\\prime"], ["Q", "Q", "\\prime"], Kind::Generic(Generic::KostkaFoulkes), "modified Hall-Littlewood functions Q'"),
        entry(JackP, "JackP", ["P", "\\alpha"], ["P", "P", "(\\alpha)"], Kind::Generic(Generic::Jack), "Jack functions P"),
        entry(JackJ, "JackJ", ["J", "\\alpha"], ["J", "J", "(\\alpha)"], Kind::Generic(Generic::Jack), "integral Jack functions J"),
        entry(MacdonaldP, "McdP", ["P", "q,t"], ["P", "P", ""], Kind::Generic(Generic::Macdonald), "Macdonald functions P"),
        entry(MacdonaldQ, "McdQ", ["Q", ""], ["Q", "Q", ""], Kind::Generic(Generic::Macdonald), "Macdonald functions Q"),
        entry(MacdonaldJ, "McdJ", ["J", ""], ["J", "J", ""], Kind::Generic(Generic::Macdonald), "integral Macdonald functions J"),
        entry(MacdonaldHt, "McdHt", ["\\widetilde{H}", ""], ["H̃", "\\widetilde{H}", ""], Kind::Generic(Generic::Modified), "modified Macdonald functions"),
    ]
};

impl SymmetricFamily {
    /// Every family.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        ENTRIES.iter().map(|entry| entry.family)
    }

    /// The family of this name, such as `"s"` or `"McdHt"`.
    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|family| family.name() == name)
    }

    /// The name that its elements are written with.
    pub fn name(self) -> &'static str {
        ENTRIES[self as usize].name
    }

    /// What its elements are called.
    pub fn summary(self) -> &'static str {
        ENTRIES[self as usize].summary
    }

    /// The names of its parameters, in the order that their values are given.
    pub fn parameters(self) -> &'static [&'static str] {
        match self.kind() {
            Kind::Classical(_) => &[],
            Kind::Generic(Generic::HallLittlewood | Generic::KostkaFoulkes) => &["t"],
            Kind::Generic(Generic::Jack) => &["alpha"],
            Kind::Generic(Generic::Macdonald | Generic::Modified) => &["q", "t"],
        }
    }

    /// Its letter and its superscript in plain LaTeX.
    #[doc(hidden)]
    pub fn latex(self) -> [&'static str; 2] {
        ENTRIES[self as usize].latex
    }

    /// Its symbol in papers.
    #[doc(hidden)]
    pub fn literature(self) -> &'static Literature {
        &ENTRIES[self as usize].literature
    }

    /// Whether its symbol always has its parameters after it, as `P(X; t)` and `P(X; q, t)` must.
    #[doc(hidden)]
    pub fn shows_parameters(self) -> bool {
        matches!(
            self.kind(),
            Kind::Generic(Generic::HallLittlewood | Generic::KostkaFoulkes | Generic::Macdonald)
        )
    }

    pub(crate) fn kind(self) -> Kind {
        ENTRIES[self as usize].kind
    }

    /// Whether an element vanishes in fewer variables than it has parts. The others are then a basis there.
    pub(crate) fn vanishes_when_long(self) -> bool {
        !matches!(
            self,
            Self::Complete | Self::Elementary | Self::PowerSum | Self::HallLittlewoodQp | Self::MacdonaldHt
        )
    }

    /// An element over its generic polynomial, as the factors above and below.
    pub(crate) fn normalization(self, shape: &Partition) -> [Vec<Factor>; 2] {
        let binomials = |[a, b]: [u32; 2], most_arm| {
            let cells = shape.cells().into_iter().filter(|cell| cell.arm <= most_arm);
            cells.map(|cell| Factor::one_minus([cell.arm + a, cell.leg + b])).into_vec()
        };
        match self {
            Self::HallLittlewoodQ => [binomials([0, 1], 0), Vec::new()],
            Self::JackP => [Vec::new(), jack::hooks(shape)],
            Self::MacdonaldP => [Vec::new(), binomials([0, 1], u32::MAX)],
            Self::MacdonaldQ => [Vec::new(), binomials([1, 0], u32::MAX)],
            _ => Default::default(),
        }
    }
}

impl Generic {
    /// The basis that it is expanded in.
    pub(crate) fn native(self) -> Classical {
        match self {
            Self::KostkaFoulkes | Self::Modified => Classical::Schur,
            _ => Classical::Monomial,
        }
    }

    /// The coefficient of its own shape, unless it is H̃, which is not triangular.
    pub(crate) fn leading(self, shape: &Partition) -> Vec<Factor> {
        let [_, below] = match self {
            Self::Jack => SymmetricFamily::JackP.normalization(shape),
            Self::Macdonald => SymmetricFamily::MacdonaldP.normalization(shape),
            _ => Default::default(),
        };
        below
    }

    /// The terms of one polynomial that have at most `rows` parts.
    pub(crate) fn row(self, tables: &Tables, shape: &Partition, rows: usize) -> Result<Terms<Integral>> {
        let mut row = match self {
            Self::KostkaFoulkes => Arc::unwrap_or_clone(kostka_foulkes::row(tables, shape)),
            Self::Modified => modified::row(tables, shape),
            _ if shape.len() > rows => Vec::new(),
            Self::Jack => Arc::unwrap_or_clone(jack::row(tables, shape, rows)?),
            _ => Branching { tables, has_q: self == Self::Macdonald }.row(shape, rows),
        };
        row.retain(|(shape, _)| shape.len() <= rows);
        Ok(row)
    }
}

/// The coefficient of one H̃ in each Schur function: numerators, and the factors of their denominator w.
pub(crate) fn dual_of_modified(tables: &Tables, shape: &Partition) -> (Arc<Terms<Integral>>, Product) {
    let of_cell = |cell: crate::partition::Cell| {
        [[0, 1], [1, 0]].map(|[a, b]| Factor::Binomial([[0, cell.leg + b], [cell.arm + a, 0]]))
    };
    (
        modified::dual_row(tables, shape),
        ratio(Vec::new(), shape.cells().into_iter().flat_map(of_cell).into_vec()),
    )
}
