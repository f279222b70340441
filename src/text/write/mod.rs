//! Results in the notation of people and of other systems.

mod algebraic;
mod boundary;
mod conditions;
mod display;
mod ends;
mod factored;
mod intervals;
pub(crate) mod json;
mod layout;
mod names;
mod notation;
mod pieces;
mod polynomial;
mod primes;
mod solutions;
mod svg;
mod table;
mod table_json;
mod values;
mod words;

pub(crate) use self::algebraic::{field_clause, minimal_polynomials};
pub(crate) use self::factored::quotient;
pub use self::notation::Notation;
pub(crate) use self::primes::integer_product;
pub(crate) use self::solutions::{solution_keys, solution_text};
pub(crate) use self::svg::write_svg;
pub(crate) use self::table::write_table;
pub(crate) use self::table_json::{case_keys, table_keys};
pub(crate) use self::values::factor_keys;
pub use self::words::CaseValue;
pub(crate) use self::words::Tone;
