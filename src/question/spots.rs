//! The isolated points of a real table and the special roots there, which text gives by their values.

use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::poly::{ParametricPoly, Sparse};
use crate::real::{Search, few_points};
use crate::region::{Condition, End, Frame, Region, Relation, RootKind, Spot, Spots};
use crate::ring::Ring;

/// The roots that are worth giving at a point.
pub(super) struct Special<K: Ring> {
    pub(super) conditions: Vec<Condition<ParametricPoly<K>>>,
    /// If there are any, a root is at infinity where they all vanish.
    pub(super) leads: Vec<Sparse<K>>,
    pub(super) kind: RootKind,
}

impl<K: Ring> Special<K> {
    /// The repeated roots of one polynomial, or the common roots of several.
    pub(super) fn of(polys: &[ParametricPoly<K>]) -> Self {
        let (equations, word) = match polys {
            [only] => (vec![only.clone(), only.derivative()], "repeated"),
            _ => (polys.to_vec(), "common"),
        };
        let conditions = equations.into_iter().map(|f| Condition::new(f, Relation::Equal)).gather();
        Self { conditions, leads: Vec::new(), kind: RootKind::Real(word) }
    }

    fn is_boundary(&self) -> bool {
        matches!(self.kind, RootKind::Boundary { .. })
    }

    /// The points of a region with such a root, which is their first coordinate.
    fn points(
        &self,
        region: &Region<K>,
        search: Search,
        options: &Options,
    ) -> Result<Vec<Vec<End>>> {
        let ring = region.ring().with_main_variable();
        let own = region.conditions().map(|one| one.map(|p| ring.flatten(std::slice::from_ref(p))));
        let roots =
            self.conditions.iter().map(|one| one.as_ref().map(|f| ring.flatten(f.coefficients())));
        let points = few_points(&Region::real(&ring, own.chain(roots))?, search, options)?;
        let has_root = |point: &Vec<End>| point.first().is_some_and(|x| x.variable == 0);
        Ok(points.unwrap_or_default().into_iter().filter(has_root).gather())
    }

    /// The points of a region with a root at infinity.
    fn at_infinity(
        &self,
        region: &Region<K>,
        search: Search,
        options: &Options,
    ) -> Result<Vec<Vec<End>>> {
        if self.leads.is_empty() {
            return Ok(Vec::new());
        }
        let own = region.conditions().map(|one| one.map(Clone::clone));
        let leads = self.leads.iter().map(|p| Condition::new(p.clone(), Relation::Equal));
        Ok(few_points(&Region::real(region.ring(), own.chain(leads))?, search, options)?
            .unwrap_or_default())
    }
}

/// The isolated points of the cases of a real table.
pub(super) fn spots<K: Ring>(
    frame: &Frame<K>,
    regions: &[&Region<K>],
    special: Option<&Special<K>>,
    options: &Options,
) -> Result<Spots> {
    /// Each may take some hundredths of a second.
    const MOST_TRIED: usize = 12;
    let axes = &frame.axes;
    let mut found =
        Spots { kind: special.map(|own| own.kind.clone()).unwrap_or_default(), all: Vec::new() };
    // Roots on a boundary are a part of the answer, and nothing else gives them even where no parameter is left.
    let is_boundary = special.is_some_and(Special::is_boundary);
    let search = if is_boundary && axes.len() <= 1 { Search::Patient } else { Search::Brief };
    // With more parameters than equations, a real point is isolated only by accident.
    let candidates = regions.iter().enumerate().filter(|(_, region)| {
        let equations =
            region.beyond(&frame.assumed).filter(|one| one.relation == Relation::Equal).count();
        is_boundary && axes.is_empty()
            || equations > 0
                && (axes.len() <= 2 || equations + frame.assumed.zero().len() >= axes.len())
    });
    for (position, region) in candidates.take(MOST_TRIED) {
        let Some(mut points) = few_points(region, search, options)? else { continue };
        if points
            .iter()
            .any(|point| axes.iter().any(|&axis| point.iter().all(|end| end.variable != axis)))
        {
            continue;
        }
        let (mut finite, mut infinite) = (Vec::new(), Vec::new());
        if let Some(special) = special {
            finite = special.points(region, search, options)?;
            infinite = special.at_infinity(region, search, options)?;
        }
        for point in &mut points {
            let is_here = |other: &[End]| {
                other.iter().map(|end| &end.value).eq(point.iter().map(|end| &end.value))
            };
            let roots = finite
                .iter()
                .filter(|other| is_here(&other[1..]))
                .map(|other| other[0].clone())
                .gather();
            let has_infinite_root = infinite.iter().any(|other| is_here(other));
            point.retain(|end| axes.contains(&end.variable));
            found.all.push(Spot {
                case: position,
                coordinates: std::mem::take(point),
                roots,
                has_infinite_root,
            });
        }
    }
    Ok(found)
}
