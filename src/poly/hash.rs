//! `Hash` for univariate polynomials.

use std::hash::{Hash, Hasher};

use num_rational::BigRational;

use super::UnivariatePoly;
use super::fractions::Rational;
use crate::ring::Ring;
use crate::ring::standard::Standard;

impl<R: Ring<Element: Hash>> Hash for UnivariatePoly<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let coefficients = self.coefficients();
        (self.variable(), coefficients.len()).hash(state);
        // `BigRational`'s own hash recurses along the continued fraction. Ours are in lowest terms.
        let fraction = |c: &BigRational, state: &mut H| c.parts().hash(state);
        match self.ring().standard() {
            Some(Standard::Rationals(map)) => {
                coefficients.iter().for_each(|c| fraction(&map.view(c), state));
            }
            Some(Standard::OverRationals(_, map)) => {
                coefficients.iter().for_each(|c| map.view(c).hash_by(state, fraction));
            }
            _ => coefficients.hash(state),
        }
    }
}
