//! The gcd of several univariate polynomials, above all when their coefficients hold parameters.

mod base;
mod cases;
mod factor;
mod gcd;
mod ideal;
mod interpolate;
mod matrix;
mod modular;
mod poly;
mod ring;
mod sparse;
mod subresultant;
mod text;
pub mod verify;

pub use base::error::{Error, Limit, ParseError, Result};
pub use base::options::{Algorithm, Options, Progress};
pub use cases::{
    Cell, Cofactors, GcdCase, GcdQuery, Multiplicities, MultiplicityCase, ParametricGcd, flat_gcd,
    multiplicities, parametric_gcd, real_gcd_formulas,
};
pub use gcd::{
    BezoutIdentity, SquareFreeDecomposition, bezout_identity, gcd, gcd_index, gcd_subresultant,
    gcd_with_cofactors, lcm, square_free_decomposition,
};
pub use matrix::Matrix;
pub use num_bigint::BigInt;
pub use num_rational::BigRational;
pub use poly::{MultivariateRing, ParametricPoly, UnivariatePoly, UnivariateRing};
pub use ring::{Field, GcdDomain, Integers, IntegralDomain, PrimeField, Rationals, Ring};
pub use sparse::MultivariatePoly;
pub use subresultant::{
    MultiIndex, Subresultant, SubresultantTable, discriminant, for_each_subresultant,
    generic_polynomials, monic_generic_polynomials, pseudo_remainder, resultant, subresultant,
    subresultant_chain, subresultant_multipliers, subresultants,
};
pub use text::{Input, Notation, Parser, parse, parse_parametric};
