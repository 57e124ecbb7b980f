//! The table of the built-in families. The language, its help, Python and the saved format all read it.

use polytower_rings::internal::{IntoVec, Literature, Subscript};
use polytower_rings::{Error, Result, Ring};

use crate::RootType::{A, B, C, D};
use crate::{AbstractPolynomialRing, Basis, Permutation};

/// A larger permutation is no help to a reader, so its code is written.
const LARGEST_SUBSCRIPT: usize = 64;

const PERMUTATION: Subscript = Subscript::Permutation(|code| {
    let fits = code
        .iter()
        .zip(1..)
        .all(|(&entry, i)| entry == 0 || entry.unsigned_abs() as usize + i <= LARGEST_SUBSCRIPT);
    let w = fits.then(|| Permutation::from_code(&code[..code.len().min(LARGEST_SUBSCRIPT)]))?.ok()?;
    Some(w.trimmed().one_line().iter().map(|&a| a as i32).into_vec())
});
const COMPOSITION: Subscript = Subscript::Composition;
const PARTITION: Subscript = Subscript::Partition;

/// What a family is used as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The monomials. Their name starts with that of their alphabet.
    Monomials,
    /// A basis in one alphabet.
    Single,
    /// A basis whose elements involve a second alphabet.
    Double,
    /// A way to show coefficients, with no name in the language.
    Coefficients,
}

/// A built-in family.
#[derive(Debug)]
pub struct FamilyEntry {
    /// Its name in the alphabet x.
    pub name: &'static str,
    /// What it is used as.
    pub role: Role,
    /// The names of its parameters.
    pub parameters: &'static [&'static str],
    /// The letter of an endless sequence of parameters, such as `q1`, `q2`, …, if it has one.
    pub sequence: Option<&'static str>,
    /// Its letter and its superscript in LaTeX.
    pub latex: [&'static str; 2],
    /// Its symbol in papers. A double family is told from a single one by its two alphabets, as in `(x; y)`.
    pub literature: Option<Literature>,
    /// What it is, in a few words.
    pub summary: &'static str,
}

impl PartialEq for FamilyEntry {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl FamilyEntry {
    /// Its name in an alphabet, such as `Ky` or `zB`, or in two, such as `YYxz`.
    pub fn name_in(&self, alphabet: &str, second: Option<&str>) -> String {
        match self.role {
            Role::Monomials => format!("{alphabet}{}", &self.name[MONOMIALS.name.len()..]),
            _ => format!("{}{}", self.name, shown_alphabets(alphabet, second).concat()),
        }
    }
}

/// The alphabets that a name shows: none if they are the usual ones.
pub(crate) fn shown_alphabets<'a>(alphabet: &'a str, second: Option<&'a str>) -> Vec<&'a str> {
    match (alphabet, second) {
        ("x", None | Some("y")) => Vec::new(),
        _ => [alphabet].into_iter().chain(second).into_vec(),
    }
}

/// Each row defines a constant, which the family's own file refers to, and says how to make its basis.
macro_rules! families {
    (@literature) => { None };
    (@literature $letter:literal $latex:literal $mark:literal $subscript:ident) => {
        Some(Literature { letter: $letter, latex: $latex, mark: $mark, subscript: $subscript })
    };
    (|$ring:ident, $second:ident| $(
        $constant:ident: $role:ident $name:literal($($parameter:ident),*) $([$sequence:ident])?,
        $latex:tt, $(($letter:literal, $symbol:literal, $mark:literal, $subscript:ident),)? $summary:literal => $make:expr;
    )*) => {
        $(pub(crate) static $constant: FamilyEntry = FamilyEntry {
            name: $name,
            role: Role::$role,
            parameters: &[$(stringify!($parameter)),*],
            sequence: [$(Some(stringify!($sequence)),)? None][0],
            latex: $latex,
            literature: families!(@literature $($letter $symbol $mark $subscript)?),
            summary: $summary,
        };)*

        /// Every built-in family. The plain monomials come first.
        pub static CATALOGUE: &[&FamilyEntry] = &[$(&$constant),*];

        impl FamilyEntry {
            /// Its basis of a ring, with values for its parameters, and the second alphabet if it needs one.
            pub fn basis<R: Ring>(
                &self,
                $ring: &AbstractPolynomialRing<R>,
                values: &[R::Element],
                $second: &str,
            ) -> Result<Basis<R>> {
                Ok(match (self.name, values) {
                    $(($name, [$($parameter),*]) => $make,)*
                    _ => return Err(Error::invalid(format!("wrong number of parameters for the basis {}", self.name))),
                })
            }
        }
    };
}

families! { |ring, second|
    MONOMIALS: Monomials "x"(), ["x", ""], "monomials" => ring.monomial_basis();
    AMBIENT_A: Monomials "xA"(), ["x", ""], "monomials, with the operators of type A" => ring.ambient_space_basis(A);
    AMBIENT_B: Monomials "xB"(), ["x", ""], "monomials, with the operators of type B" => ring.ambient_space_basis(B);
    AMBIENT_C: Monomials "xC"(), ["x", ""], "monomials, with the operators of type C" => ring.ambient_space_basis(C);
    AMBIENT_D: Monomials "xD"(), ["x", ""], "monomials, with the operators of type D" => ring.ambient_space_basis(D);
    SCHUBERT: Single "Y"(), ["Y", ""], ("𝔖", r"\mathfrak{S}", "", PERMUTATION),
        "Schubert polynomials" => ring.schubert_basis();
    DOUBLE_SCHUBERT: Double "YY"(), [r"\mathrm{YY}", ""], ("𝔖", r"\mathfrak{S}", "", PERMUTATION),
        "double Schubert polynomials" => ring.double_schubert_basis(second)?;
    GROTHENDIECK: Single "G"(), ["G", ""], ("𝔊", r"\mathfrak{G}", "", PERMUTATION),
        "Grothendieck polynomials, with positive exponents" => ring.grothendieck_basis();
    NEGATIVE_GROTHENDIECK: Single "Gneg"(), ["G", "-"], ("𝔊", r"\mathfrak{G}", "-", PERMUTATION),
        "Grothendieck polynomials, with negative exponents" => ring.negative_grothendieck_basis();
    DOUBLE_GROTHENDIECK: Double "GG"(), [r"\mathrm{GG}", ""], ("𝔊", r"\mathfrak{G}", "", PERMUTATION),
        "double Grothendieck polynomials" => ring.double_grothendieck_basis(second)?;
    BETA_GROTHENDIECK: Single "Gbeta"(beta), ["G", r"(\beta)"], ("𝔊", r"\mathfrak{G}", r"(\beta)", PERMUTATION),
        "beta-Grothendieck polynomials" => ring.beta_grothendieck_basis(beta);
    DOUBLE_BETA_GROTHENDIECK: Double "GGbeta"(beta), [r"\mathrm{GG}", r"(\beta)"], ("𝔊", r"\mathfrak{G}", r"(\beta)", PERMUTATION),
        "double beta-Grothendieck polynomials" => ring.double_beta_grothendieck_basis(beta, second)?;
    QUANTUM_SCHUBERT: Single "QY"()[q], ["Y", "q"], ("𝔖", r"\mathfrak{S}", "q", PERMUTATION),
        "quantum Schubert polynomials" => ring.quantum_schubert_basis();
    QUANTUM_DOUBLE_SCHUBERT: Double "QYY"()[q], [r"\mathrm{YY}", "q"], ("𝔖", r"\mathfrak{S}", "q", PERMUTATION),
        "quantum double Schubert polynomials" => ring.quantum_double_schubert_basis(second)?;
    SLIDES: Single "Slide"(), [r"\mathrm{Slide}", ""], ("𝔉", r"\mathfrak{F}", "", COMPOSITION),
        "fundamental slide polynomials" => ring.slide_basis();
    MONOMIAL_SLIDES: Single "MSlide"(), [r"\mathrm{MSlide}", ""], ("𝔐", r"\mathfrak{M}", "", COMPOSITION),
        "monomial slide polynomials" => ring.monomial_slide_basis();
    GLIDES: Single "Glide"(beta), [r"\mathrm{Glide}", ""], ("𝒢", r"\mathcal{G}", "", COMPOSITION),
        "glide polynomials" => ring.glide_basis(beta);
    FORESTS: Single "Forest"(), [r"\mathrm{Forest}", ""], ("𝔓", r"\mathfrak{P}", "", COMPOSITION),
        "forest polynomials" => ring.forest_basis();
    KEYS_A: Single "K"(), ["K", ""], ("κ", r"\kappa", "", COMPOSITION),
        "key polynomials (Demazure characters)" => ring.key_basis(A);
    KEYS_B: Single "KB"(), ["K", "B"], ("κ", r"\kappa", "B", COMPOSITION),
        "key polynomials of type B" => ring.key_basis(B);
    KEYS_C: Single "KC"(), ["K", "C"], ("κ", r"\kappa", "C", COMPOSITION),
        "key polynomials of type C" => ring.key_basis(C);
    KEYS_D: Single "KD"(), ["K", "D"], ("κ", r"\kappa", "D", COMPOSITION),
        "key polynomials of type D" => ring.key_basis(D);
    ATOMS_A: Single "Khat"(), [r"\hat{K}", ""], ("𝒜", r"\mathcal{A}", "", COMPOSITION),
        "Demazure atoms" => ring.atom_basis(A);
    ATOMS_B: Single "KhatB"(), [r"\hat{K}", "B"], ("𝒜", r"\mathcal{A}", "B", COMPOSITION),
        "Demazure atoms of type B" => ring.atom_basis(B);
    ATOMS_C: Single "KhatC"(), [r"\hat{K}", "C"], ("𝒜", r"\mathcal{A}", "C", COMPOSITION),
        "Demazure atoms of type C" => ring.atom_basis(C);
    ATOMS_D: Single "KhatD"(), [r"\hat{K}", "D"], ("𝒜", r"\mathcal{A}", "D", COMPOSITION),
        "Demazure atoms of type D" => ring.atom_basis(D);
    LASCOUX: Single "L"(beta), ["L", ""], ("𝔏", r"\mathfrak{L}", "", COMPOSITION),
        "Lascoux polynomials" => ring.lascoux_basis(beta);
    LASCOUX_ATOMS: Single "Lhat"(beta), [r"\hat{L}", ""], ("𝔏̅", r"\overline{\mathfrak{L}}", "", COMPOSITION),
        "Lascoux atoms" => ring.lascoux_atom_basis(beta);
    MACDONALD_M: Single "M"(q, t1, t2), ["M", ""], ("M", "M", "", COMPOSITION),
        "non-symmetric interpolation Macdonald polynomials" => ring.macdonald_basis(q, t1, t2);
    MACDONALD_2011: Single "M2011"(q, t1, t2), ["M", "2011"], ("M", "M", "2011", COMPOSITION),
        "the variant of M that Pons (2011) prints" => ring.macdonald_2011_basis(q, t1, t2);
    MACDONALD_E: Single "E"(q, t), ["E", ""], ("E", "E", "", COMPOSITION),
        "homogeneous non-symmetric Macdonald polynomials" => ring.macdonald_e_basis(q, t);
    MACDONALD_P: Single "P"(q, t), ["P", ""], ("P", "P", "", PARTITION),
        "symmetric Macdonald polynomials" => ring.macdonald_p_basis(q, t);
    JACK_E: Single "EJack"(alpha), ["E", r"(\alpha)"], ("E", "E", r"(\alpha)", COMPOSITION),
        "non-symmetric Jack polynomials" => ring.jack_e_basis(alpha);
    DIFFERENCES: Coefficients "Delta"(), [r"\Delta", ""], "products of differences of variables"
        => ring.difference_basis();
}
