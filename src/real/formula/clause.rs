//! One case of a real answer, in the terms of the working ring.

use std::rc::Rc;

use num_rational::BigRational;

use crate::poly::IntegerPoly;
use crate::real::problem::Label;
use crate::region::Condition;

/// A value for each parameter that occurs.
pub(super) type RationalPoint = Vec<(usize, BigRational)>;

/// Within the assumptions, the answer is this one wherever the conditions all hold.
pub(in crate::real) struct Clause {
    pub(in crate::real) answer: Label,
    pub(in crate::real) conditions: Vec<Condition<Rc<IntegerPoly>>>,
    pub(in crate::real) is_proved_nonempty: bool,
    pub(in crate::real) sample: Option<RationalPoint>,
}
