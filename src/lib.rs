//! The gcd of several univariate polynomials, above all when their coefficients hold parameters,
//! by the generalized subresultants of Hong and Yang ([arXiv:2401.00408](https://arxiv.org/abs/2401.00408)).
//!
//! ```
//! use subresultant::{Integers, Options, gcd, parametric_gcd, parse, parse_parametric};
//!
//! let polys = parse(&Integers, "x^4 - 1; x^3 + 1; x^2 + 3x + 2")?;
//! assert_eq!(gcd(&polys, &Options::new())?.to_string(), "x + 1");
//!
//! let polys = parse_parametric(&Integers, "x^3 + a*x + 1; x^4 + a*x^2 + 1")?;
//! println!("{}", parametric_gcd(&polys, &Options::new())?);
//! // gcd in x, for complex a:
//! //   x - 1   if a = -2
//! //   1       otherwise
//! # Ok::<(), subresultant::Error>(())
//! ```
//!
//! | to get | call |
//! | --- | --- |
//! | polynomials | [`parse`], [`parse_parametric`], [`Parser`], [`UnivariatePoly::new`], [`generic_polynomials`] |
//! | one gcd | [`gcd()`], [`gcd_with_cofactors`], [`bezout_identity`], [`lcm`], [`square_free_decomposition`] |
//! | the gcd at every parameter value | [`parametric_gcd`], [`flat_gcd`], [`GcdQuery`], [`multiplicities()`] |
//! | real roots at every real parameter value | [`RootQuery`], [`real_multiplicities`], [`GcdQuery::real`] |
//! | stability, and inequalities | [`StabilityQuery`], [`ClaimQuery`] |
//! | Jordan blocks, and the gcd modulo every prime | [`JordanQuery`], [`Matrix::characteristic_polynomial`], [`gcd_by_prime`] |
//! | regions of parameters, and tables of them | [`Condition`], [`Region`], [`Region::emptiness`], [`Cases`] |
//! | factors and real roots | [`factor()`], [`real_roots`], [`RealAlgebraic`] |
//! | generalized subresultants | [`subresultant()`], [`subresultants`], [`for_each_subresultant`], [`gcd_subresultant`] |
//! | the classical values | [`resultant`], [`discriminant`], [`pseudo_remainder`], [`subresultant_chain`] |
//! | coefficients | [`Integers`], [`Rationals`], [`PrimeField`], [`AlgebraicField`], [`ResidueRing`], [`MultivariateRing`], [`UnivariateRing`], or your own [`Ring`] |
//! | whatever the command does, from text or polynomials to any format | [`question`] |
//! | the theorems, checked | [`verify`] |
//!
//! Gcds, subresultants and cases take [`Options`], and return an [`Error`] for bad input, a limit or
//! cancellation. Plain arithmetic has no limits. Nothing panics unless its documentation says so. The
//! [`guide`] has a tour, and the [mathematics](guide::mathematics) of "the paper".

mod arithmetic;
mod base;
mod cases;
mod domain;
mod factor;
mod gcd;
mod ideal;
mod matrix;
mod modular;
mod poly;
pub mod question;
mod real;
mod reconstruct;
mod region;
mod ring;
mod roots;
mod sparse;
mod subresultant;
mod text;
pub mod verify;

pub use arithmetic::UnivariateRing;
pub use base::error::{Error, Limit, ParseError, Remedy, Result};
pub use base::options::{Algorithm, Options, Progress};
pub use cases::{
    Cofactors, Eigenvalues, GcdByPrime, GcdCase, GcdFormula, GcdQuery, JordanForm, JordanQuery,
    Multiplicities, MultiplicityCase, ParametricGcd, PrimeCase, RootPattern, flat_gcd,
    gcd_by_prime, multiplicities, multiplicities_assuming, parametric_gcd, real_gcd_formulas,
};
pub use factor::{Divisor, Factorization, factor, factor_integer};
pub use gcd::{
    BezoutIdentity, SquareFreeDecomposition, bezout_identity, gcd, gcd_index, gcd_subresultant,
    gcd_with_cofactors, lcm, square_free_decomposition,
};
pub use matrix::Matrix;
pub use num_bigint::BigInt;
pub use num_rational::BigRational;
pub use poly::{MultivariateRing, ParametricPoly, UnivariatePoly};
pub use real::{
    Claim, ClaimQuery, Emptiness, RootCount, RootQuery, Stability, StabilityQuery,
    real_multiplicities,
};
pub use region::{
    Case, Cases, Cell, Condition, Endpoint, RealInterval, Region, Relation, RootLocation,
};
pub use ring::{
    Algebraic, AlgebraicField, BasisFactor, Field, GcdDomain, Integers, IntegralDomain,
    Isomorphism, PrimeField, Radical, Rationals, ResidueRing, Ring,
};
pub use roots::{ListedRoot, RealAlgebraic, real_roots};
pub use sparse::MultivariatePoly;
pub use subresultant::{
    MultiIndex, Subresultant, SubresultantTable, discriminant, for_each_subresultant,
    generic_polynomials, monic_generic_polynomials, pseudo_remainder, resultant, subresultant,
    subresultant_chain, subresultant_multipliers, subresultants,
};
pub use text::{CaseValue, Input, Notation, Parser, parse, parse_parametric};

/// Pages of the manual, whose examples are compiled and run as tests.
#[cfg(any(doc, doctest))]
pub mod guide {
    #[doc = include_str!("../docs/library.md")]
    pub mod tour {}

    #[doc = include_str!("../docs/input.md")]
    pub mod input {}

    #[doc = include_str!("../docs/your-own-ring.md")]
    pub mod your_own_ring {}

    #[doc = include_str!("../docs/mathematics.md")]
    pub mod mathematics {}
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
