//! The one table of cases.

use std::collections::BTreeSet;

use num_rational::BigRational;

use super::conjunction::{Cell, Region};
use super::line::Line;
use super::location::RootLocation;
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::poly::{MultivariateRing, ParametricPoly};
use crate::ring::Ring;
use crate::roots::ListedRoot;

/// A value of type `V` that holds on one region of parameter space.
#[derive(Clone, Debug, PartialEq)]
pub struct Case<K: Ring, V> {
    pub(crate) region: Region<K>,
    pub(crate) value: V,
    /// In a real table, the cases with one value share this number, and it grows down the table. Otherwise it is 0.
    pub(crate) group: usize,
}

impl<K: Ring, V> Case<K, V> {
    pub(crate) fn new(region: Region<K>, value: V) -> Self {
        Self { region, value, group: 0 }
    }

    /// Where this case holds. It lies within what was assumed.
    pub fn region(&self) -> &Region<K> {
        &self.region
    }

    /// The same as [`region`](Self::region).
    pub fn cell(&self) -> &Cell<K> {
        &self.region
    }

    /// What holds there.
    pub fn value(&self) -> &V {
        &self.value
    }
}

/// How far the conditions of a table were worked on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Quality {
    /// As far as the budget reached. Only a complex region may still be undecided.
    Simplified,
    /// They are the paper's chain, as it comes.
    Flat,
    /// The budget ran out, and they are all the patterns of signs.
    Patterns,
    /// The budget ran out, and the cases leave out some patterns, which were too many or too long.
    SomePatterns,
}

/// A plainer form of a real table with few parameters.
#[derive(Clone, Debug)]
pub(crate) enum Detail {
    None,
    /// No parameter occurs, and these are the roots that were counted.
    Roots(Vec<ListedRoot>),
    /// No parameter occurs, and these are the counts behind a verdict on stability.
    Location(RootLocation),
    Line(Line),
}

/// All of a table but its cases.
#[derive(Clone, Debug)]
pub(crate) struct Frame<K: Ring> {
    /// What the values are, such as "gcd in x".
    pub(crate) title: String,
    pub(crate) assumed: Region<K>,
    /// Carries the ring and the main variable, even when there is no case.
    pub(crate) zero: ParametricPoly<K>,
    pub(crate) quality: Quality,
    /// Whether the cases cover all that was assumed.
    pub(crate) is_complete: bool,
    /// The real parameters that the answer was found to vary with, or that are constrained.
    pub(crate) axes: Vec<usize>,
    pub(crate) detail: Detail,
}

impl<K: Ring> Frame<K> {
    /// For a complete and simplified table of `what`, about polynomials like this one.
    #[inline(never)]
    pub(crate) fn new(what: &str, like: &ParametricPoly<K>, assumed: Region<K>) -> Self {
        Self {
            title: format!("{what} in {}", like.variable()),
            assumed,
            zero: like.sibling(Vec::new()),
            quality: Quality::Simplified,
            is_complete: true,
            axes: Vec::new(),
            detail: Detail::None,
        }
    }
}

/// Cases that cover every value of the parameters, or every value that was assumed.
///
/// Complex cases are disjoint. Real ones may overlap, but only where they have the same value. A table displays as
/// text; see [`Notation::cases`](crate::Notation::cases) for other forms.
///
/// | `V` | comes from |
/// | --- | --- |
/// | [`GcdFormula`](crate::GcdFormula) | [`parametric_gcd`](crate::parametric_gcd), [`GcdQuery`](crate::GcdQuery) |
/// | [`RootPattern`](crate::RootPattern) | [`multiplicities`](crate::multiplicities()), [`real_multiplicities`](crate::real_multiplicities) |
/// | [`JordanForm`](crate::JordanForm) | [`JordanQuery`](crate::JordanQuery) |
/// | [`Stability`](crate::Stability), `Option<`[`RootLocation`]`>` | [`StabilityQuery`](crate::StabilityQuery) |
/// | [`RootCount`](crate::RootCount) | [`RootQuery`](crate::RootQuery) |
#[derive(Clone, Debug)]
pub struct Cases<K: Ring, V> {
    pub(crate) frame: Frame<K>,
    pub(crate) cases: Vec<Case<K, V>>,
}

impl<K: Ring, V: PartialEq> PartialEq for Cases<K, V> {
    fn eq(&self, other: &Self) -> bool {
        let [own, theirs] = [&self.frame, &other.frame].map(|frame| {
            (&frame.title, &frame.assumed, &frame.zero, frame.quality, frame.is_complete)
        });
        own == theirs && self.cases == other.cases
    }
}

impl<K: Ring, V> Cases<K, V> {
    /// The cases. Simplified complex ones go from special to generic, flat ones are in the paper's order, and real
    /// ones with one value are together.
    pub fn cases(&self) -> &[Case<K, V>] {
        &self.cases
    }

    /// The same one by one.
    pub fn iter(&self) -> std::slice::Iter<'_, Case<K, V>> {
        self.cases.iter()
    }

    /// The ring of the parameters, which gives their names and order.
    pub fn ring(&self) -> &MultivariateRing<K> {
        self.frame.zero.ring()
    }

    /// The region that was asked about. It is real exactly if the cases are.
    pub fn assumed(&self) -> &Region<K> {
        &self.frame.assumed
    }

    /// Whether the cases cover all of that. They do not once [`retain`](Self::retain) has dropped one, or if the
    /// budget for a real answer ran out and its patterns of signs were too many to list.
    pub fn is_complete(&self) -> bool {
        self.frame.is_complete
    }

    /// Whether the conditions stand as they came: the paper's chain, or patterns of signs after the budget for a real
    /// answer ran out.
    pub fn is_flat(&self) -> bool {
        self.frame.quality != Quality::Simplified
    }

    /// The counts behind a verdict on stability, if no parameter is left.
    pub fn root_location(&self) -> Option<RootLocation> {
        if let Detail::Location(counts) = self.frame.detail { Some(counts) } else { None }
    }

    /// Keeps only some cases, such as those of one degree. The rest of parameter space is then not covered.
    pub fn retain(&mut self, mut keep: impl FnMut(&Case<K, V>) -> bool) {
        let dropped = self.cases.extract_if(.., |case| !keep(case));
        let dropped: BTreeSet<usize> = dropped.map(|case| case.group).gather();
        self.frame.is_complete &= dropped.is_empty();
        if let Detail::Line(line) = &mut self.frame.detail {
            line.intervals.retain(|interval| !dropped.contains(&interval.group));
            // Intervals describe whole groups only.
            if self.cases.iter().any(|case| dropped.contains(&case.group)) {
                self.frame.detail = Detail::None;
            }
        }
    }

    /// The case that holds at a point, or `None` when the point is not covered. It evaluates the conditions of each
    /// case in turn.
    ///
    /// # Errors
    /// [`InvalidInput`](crate::Error::InvalidInput) unless there is one value for each parameter.
    pub fn case_at(&self, point: &[K::Element]) -> Result<Option<&Case<K, V>>> {
        self.ring().require_one_each(point.len())?;
        Ok(self.iter().find(|case| case.region.contains(point) == Ok(true)))
    }

    /// [`case_at`](Self::case_at) for a point of fractions, which ℤ itself lacks.
    ///
    /// # Errors
    /// As for [`Region::contains_rational`].
    pub fn case_at_rational(&self, point: &[BigRational]) -> Result<Option<&Case<K, V>>> {
        let is_assumed = self.assumed().contains_rational(point)?;
        Ok(self.iter().find(|case| is_assumed && case.region.contains_rational(point) == Ok(true)))
    }
}

impl<'a, K: Ring, V> IntoIterator for &'a Cases<K, V> {
    type Item = &'a Case<K, V>;
    type IntoIter = std::slice::Iter<'a, Case<K, V>>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
