//! One gcd for a list of polynomials, with no cases, and what is built on it.

mod algebraic;
mod bezout;
mod composite;
mod content;
mod dispatch;
mod domains;
mod frobenius;
mod integer;
mod list;
mod multivariate;
mod number_field;
mod numbers;
mod plain;
mod prime_field;
mod sparse_images;
mod square_free;
mod tuned;
mod words;

pub(crate) use algebraic::{algebraic_gcd, random_element};
pub use bezout::{BezoutIdentity, bezout_identity};
pub(crate) use content::primitive_part;
pub(crate) use integer::{gcd_over_integers, is_plainly_square_free};
pub use list::{gcd, gcd_index, gcd_subresultant, gcd_with_cofactors, lcm};
pub(crate) use multivariate::{common_factor, gcd_in_x, sparse_gcd};
pub(crate) use prime_field::gcd_over_prime_field;
pub use square_free::{SquareFreeDecomposition, square_free_decomposition};

#[cfg(test)]
mod tests;
