//! The roots of several polynomials in one order, and a rational between each two.

use std::rc::Rc;

use num_rational::BigRational;

use super::ground::Ground;
use super::rational::simplest_between;
use super::sign::Sign;
use super::value::Value;
use crate::base::budget::Budgeted;

/// A root, and the positions of the polynomials that have it. The first of those has no other within its bounds.
pub(crate) struct Section<N> {
    pub(crate) value: Rc<Value<N>>,
    pub(crate) owners: Vec<usize>,
}

/// Narrows two values until their bounds are apart, and orders them. They must differ, unless both are rationals.
pub(crate) fn separate<N>(ground: &dyn Ground<N>, a: &Value<N>, b: &Value<N>) -> Budgeted<Sign> {
    let log_width = |value: &Value<N>| match value {
        Value::Root(root) => root.span.borrow().log_width(),
        Value::Rational(_) => i64::MIN,
    };
    loop {
        if let Some(order) = a.order_of_bounds(b) {
            return Ok(order);
        }
        match if log_width(a) >= log_width(b) { a } else { b } {
            Value::Root(root) => root.narrow(ground)?,
            Value::Rational(_) => return Ok(Sign::Equal),
        }
    }
}

/// How dear it is to compute with a value.
fn weight<N>(value: &Value<N>) -> (usize, bool) {
    match value {
        Value::Rational(_) => (0, false),
        Value::Root(root) => (root.defining.coefficients.len(), !root.defining.is_minimal()),
    }
}

/// Sorts in the roots of the polynomial at the position `owner`.
///
/// `shared` is asked about two roots whose bounds overlap, with the position of a polynomial that has the second.
/// If they are one number, it must give that.
pub(crate) fn insert_roots<N>(
    ground: &dyn Ground<N>,
    sections: &mut Vec<Section<N>>,
    owner: usize,
    roots: Vec<Value<N>>,
    mut shared: impl FnMut([&Value<N>; 2], usize) -> Budgeted<Option<Value<N>>>,
) -> Budgeted<()> {
    'roots: for value in roots {
        // A binary search, which narrows only the roots that it meets.
        let mut range = 0..sections.len();
        while !range.is_empty() {
            let middle = range.start + range.len() / 2;
            let other = &mut sections[middle];
            ground.budget().spend(4)?;
            let order = match value.order_of_bounds(&other.value) {
                Some(order) => order,
                None if !other.owners.contains(&owner)
                    && let Some(common) = shared([&value, &other.value], other.owners[0])? =>
                {
                    other.owners.push(owner);
                    let cheapest = std::cmp::min_by_key(value, common, weight);
                    if weight(&cheapest) < weight(&other.value) {
                        // The new bounds isolate the root for the new owner, which therefore goes first.
                        other.value = Rc::new(cheapest);
                        other.owners.rotate_right(1);
                    }
                    continue 'roots;
                }
                None => separate(ground, &value, &other.value)?,
            };
            debug_assert_ne!(order, Sign::Equal);
            range = if order == Sign::Less { range.start..middle } else { middle + 1..range.end };
        }
        sections.insert(range.start, Section { value: Rc::new(value), owners: vec![owner] });
    }
    Ok(())
}

/// A short rational between two neighbouring roots. `None` is the end of the line.
pub(crate) fn sample_between<N>(
    ground: &dyn Ground<N>,
    below: Option<&Value<N>>,
    above: Option<&Value<N>>,
) -> Budgeted<BigRational> {
    if let (Some(below), Some(above)) = (below, above) {
        separate(ground, below, above)?;
    }
    // Isolation leaves such narrow bounds that hardly a shorter number hides inside them.
    let low = below.map(|value| value.bounds()[1].clone());
    let high = above.map(|value| value.bounds()[0].clone());
    Ok(simplest_between(low.as_ref(), high.as_ref()))
}
