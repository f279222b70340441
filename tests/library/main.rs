//! The library through its public API. One program, so that generic code is compiled once.

mod cases;
mod classical;
mod coefficients;
mod concrete_gcd;
mod control;
mod deciding;
mod factoring;
mod failing_checks;
mod fast_paths;
mod foreign;
mod layers;
mod multivariate_gcd;
mod notation;
mod paper;
mod parser;
mod polynomials;
mod question;
mod reading;
mod real;
mod real_numbers;
mod real_oracle;
mod rings;
mod sturm;
mod support;
mod typed_question;
mod typed_real;
