//! The isolated points of a real table and the special roots there, which text gives by their values.

use crate::base::error::Result;
use crate::base::options::Options;
use crate::poly::ParametricPoly;
use crate::real::few_points;
use crate::region::{Cases, Condition, End, Region, Relation, Spot, Spots};
use crate::ring::Ring;

/// The polynomials whose common roots are worth giving at a point, and the word for those.
pub(super) struct Special<K: Ring> {
    equations: Vec<ParametricPoly<K>>,
    word: &'static str,
}

impl<K: Ring> Special<K> {
    /// The repeated roots of one polynomial, or the common roots of several.
    pub(super) fn of(polys: &[ParametricPoly<K>]) -> Self {
        match polys {
            [only] => Self { equations: vec![only.clone(), only.derivative()], word: "repeated" },
            _ => Self { equations: polys.to_vec(), word: "common" },
        }
    }

    /// The points of a region with such a root, which is their first coordinate.
    fn points(&self, region: &Region<K>, options: &Options) -> Result<Vec<Vec<End>>> {
        let ring = region.ring().with_main_variable();
        let own = region.conditions().map(|one| one.map(|p| ring.flatten(std::slice::from_ref(p))));
        let roots = self
            .equations
            .iter()
            .map(|f| Condition::new(ring.flatten(f.coefficients()), Relation::Equal));
        let points = few_points(&Region::real(&ring, own.chain(roots))?, options)?;
        Ok(points
            .unwrap_or_default()
            .into_iter()
            .filter(|point| point.first().is_some_and(|x| x.variable == 0))
            .collect())
    }
}

/// The isolated points of the cases of a real table.
pub(super) fn spots<K: Ring, V>(
    table: &Cases<K, V>,
    special: Option<&Special<K>>,
    options: &Options,
) -> Result<Spots> {
    /// Each may take some hundredths of a second.
    const MOST_TRIED: usize = 12;
    let axes = &table.frame.axes;
    let mut found = Spots { word: special.map_or("", |own| own.word), all: Vec::new() };
    // With more parameters than equations, a real point is isolated only by accident.
    let candidates = table.iter().enumerate().filter(|(_, case)| {
        let equations = case
            .region
            .beyond(table.assumed())
            .filter(|one| one.relation == Relation::Equal)
            .count();
        equations > 0 && (axes.len() <= 2 || equations + table.assumed().zero().len() >= axes.len())
    });
    for (position, case) in candidates.take(MOST_TRIED) {
        let Some(mut points) = few_points(&case.region, options)? else { continue };
        if points
            .iter()
            .any(|point| axes.iter().any(|&axis| point.iter().all(|end| end.variable != axis)))
        {
            continue;
        }
        let with_roots = special.map_or(Ok(Vec::new()), |own| own.points(&case.region, options))?;
        for point in &mut points {
            let is_here = |other: &&Vec<End>| {
                other[1..].iter().map(|end| &end.value).eq(point.iter().map(|end| &end.value))
            };
            let roots = with_roots.iter().filter(is_here).map(|other| other[0].clone()).collect();
            point.retain(|end| axes.contains(&end.variable));
            found.all.push(Spot { case: position, coordinates: std::mem::take(point), roots });
        }
    }
    Ok(found)
}
