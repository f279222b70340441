//! Intervals of the real line with exact ends, as the library hands them out.

use super::line::Bound;
use super::table::{Cases, Detail};
use crate::base::gather::Gather;
use crate::ring::Ring;
use crate::roots::RealAlgebraic;

/// One end of a [`RealInterval`].
#[derive(Clone, Debug)]
pub struct Endpoint {
    value: RealAlgebraic,
    is_included: bool,
}

impl Endpoint {
    /// The number at the end.
    pub fn value(&self) -> &RealAlgebraic {
        &self.value
    }

    /// Whether that belongs to the interval.
    pub fn is_included(&self) -> bool {
        self.is_included
    }
}

/// An interval that is not empty. It may be one point, or the whole line.
#[derive(Clone, Debug)]
pub struct RealInterval {
    lower: Option<Endpoint>,
    upper: Option<Endpoint>,
}

impl RealInterval {
    /// The left end, unless it is −∞.
    pub fn lower(&self) -> Option<&Endpoint> {
        self.lower.as_ref()
    }

    /// The right end, unless it is ∞.
    pub fn upper(&self) -> Option<&Endpoint> {
        self.upper.as_ref()
    }
}

impl<K: Ring, V> Cases<K, V> {
    /// If just one real parameter varies, the same table as intervals of it, from left to right.
    pub fn intervals(&self) -> Option<Vec<(RealInterval, &V)>> {
        let Detail::Line(line) = &self.frame.detail else { return None };
        let end = |bound: &Option<Bound>| {
            bound
                .as_ref()
                .map(|own| Endpoint { value: own.end.value.clone(), is_included: own.is_closed })
        };
        // An interval has no case if the table leaves its value out.
        let listed = line.intervals.iter().filter_map(|interval| {
            let case = self.iter().find(|case| case.group == interval.group)?;
            Some((
                RealInterval { lower: end(&interval.low), upper: end(&interval.high) },
                &case.value,
            ))
        });
        Some(listed.gather())
    }
}
