//! Root multiplicities for real parameters, and which of the roots are real.

use std::cmp::Reverse;
use std::rc::Rc;

use super::constant::Constant;
use super::which_case::WhichCase;
use crate::base::budget::Budgeted;
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::base::sort::Sort;
use crate::cases::{Multiplicities, RootPattern, multiplicities_assuming};
use crate::poly::ParametricPoly;
use crate::real::counting::Counter;
use crate::real::pool::Univariate;
use crate::real::problem::Query;
use crate::real::space::{Space, complex_part};
use crate::region::{Frame, Region};
use crate::ring::GcdDomain;
use crate::roots::real_roots;

struct Patterns {
    f: Rc<Univariate>,
    cases: WhichCase,
    /// That of each complex case.
    patterns: Vec<Option<Vec<usize>>>,
}

/// The multiplicities in decreasing order, from how many roots have at least 1, 2, …: the conjugate partition.
fn conjugate(counts: &[usize]) -> Vec<usize> {
    let roots = 0..counts.first().copied().unwrap_or(0);
    roots.map(|root| counts.iter().filter(|&&count| count > root).count()).gather()
}

impl Query for Patterns {
    /// A complex case, and the multiplicities of the real roots.
    type Answer = (usize, Reverse<Vec<usize>>);

    fn answer(&self, counter: &mut Counter) -> Budgeted<Option<Self::Answer>> {
        let f = counter.trimmed(self.f.clone())?;
        let Some(layers) = counter.layers(f.clone(), &[])? else { return Ok(None) };
        let (all, real): (Vec<_>, Vec<_>) =
            layers.iter().map(|layer| (layer.distinct, layer.real)).unzip();
        let pattern = (!f.is_zero()).then(|| conjugate(&all));
        // Most patterns have one case, whose long conditions are then never looked at.
        let case = self.cases.among(counter, |case| self.patterns[case] == pattern)?;
        Ok(case.map(|case| (case, Reverse(conjugate(&real)))))
    }
}

/// The root multiplicities of `f` at the real points of a region, each with its
/// [real part](RootPattern::real_pattern).
///
/// It refines [`multiplicities_assuming`]. That takes a second [`Options::budget`], and is as for
/// [`RootQuery::cases`](crate::RootQuery::cases).
///
/// ```
/// use subresultant::{Integers, Options, Region, parse_parametric, real_multiplicities};
///
/// let f = &parse_parametric(&Integers, "(x^2 - a)^2*(x - 1)")?[0];
/// let answer = real_multiplicities(f, &Region::everywhere(f.ring()), &Options::new())?;
/// let at = |a: i32| answer.case_at(&[a.into()]).unwrap().unwrap().value();
/// assert_eq!(at(-1).real_pattern(), Some(&[1][..]));
/// assert_eq!(at(1).real_pattern(), Some(&[3, 2][..]));
/// # Ok::<(), subresultant::Error>(())
/// ```
///
/// # Errors
/// As for [`Region::real`]; a limit or cancellation.
pub fn real_multiplicities<K: GcdDomain>(
    f: &ParametricPoly<K>,
    region: &Region<K>,
    options: &Options,
) -> Result<Multiplicities<K>> {
    let assumed = Region::intersection(f.ring(), std::slice::from_ref(region), true)?;
    let complex =
        multiplicities_assuming(f, &complex_part(&assumed, std::slice::from_ref(f))?, options)?;
    let value = |case: usize, real: &[usize]| {
        let value = complex.cases[case].value.clone();
        RootPattern { real: value.factors.is_some().then(|| real.to_vec()), ..value }
    };
    let frame = Frame::new("root multiplicities", f, assumed.clone());
    let mut space = Space::new(&assumed, options)?;
    // Without parameters, isolating the roots is far quicker than a chain of subresultants.
    if let Some(f) = f.as_concrete().filter(|f| !f.is_zero() && !complex.cases.is_empty()) {
        let mut real: Vec<usize> =
            real_roots(&f, options)?.into_iter().map(|(_, multiplicity)| multiplicity).gather();
        real.order_by_key(|&multiplicity| Reverse(multiplicity));
        return space.classify(frame, &Constant, |()| value(0, &real));
    }
    let query = Patterns {
        f: space.polynomial(f),
        cases: WhichCase::new(&mut space, &WhichCase::numbered(complex.cases())),
        patterns: complex.iter().map(|case| case.pattern()).gather(),
    };
    space.classify(frame, &query, |(case, Reverse(real))| value(*case, real))
}
