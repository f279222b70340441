//! The picture of a real table in one or two parameters.

use super::cad::{Fineness, survey};
use super::painter::{Picture, View, paint};
use super::queries::WhichCase;
use super::space::Space;
use crate::base::error::{Error, Result};
use crate::base::gather::Both;
use crate::base::options::Options;
use crate::region::{Cases, Frame, Region};
use crate::ring::Ring;

/// The shapes, each numbered by the position of the first case with its value. `ranges` has the least and greatest
/// value of some parameters. The window is chosen for the case at the position `sought`, if there is one.
pub(crate) fn draw<K: Ring, V: PartialEq>(
    table: &Cases<K, V>,
    ranges: &[(usize, [f64; 2])],
    sought: Option<usize>,
    options: &Options,
) -> Result<Picture> {
    draw_numbered(&table.frame, &WhichCase::numbered(table.cases()), ranges, sought, options)
}

fn draw_numbered<K: Ring>(
    frame: &Frame<K>,
    cases: &[(&Region<K>, usize)],
    ranges: &[(usize, [f64; 2])],
    sought: Option<usize>,
    options: &Options,
) -> Result<Picture> {
    let axes = &frame.axes;
    if !matches!(axes.len(), 1 | 2) {
        let count = axes.len();
        return Err(Error::invalid(format!(
            "a picture needs one or two parameters without a value, and there are {count}"
        )));
    }
    let out_of_budget = || {
        Error::unsupported(
            "the budget ran out before the regions were found, so there is no picture",
        )
    };
    if !frame.is_complete {
        return Err(out_of_budget());
    }
    let given = [0, 1].map_both(|axis| {
        ranges.iter().find(|range| axes.get(axis) == Some(&range.0)).map(|range| range.1)
    });
    // The table's own conditions give a far smaller decomposition than the question did.
    let mut space = Space::new(&frame.assumed, options)?;
    space.add_axes(axes);
    let query = WhichCase::new(&mut space, cases).wanting(sought);
    let (picture, positions) = space.solve(&query, |problem| {
        let painted = || {
            let cells = survey(problem, Fineness::Degrees, Some(axes))?;
            let mut labels = cells.visits.iter().filter_map(|visit| visit.answer);
            let sought = labels.find(|&label| sought.is_some() && (problem.is_wanted)(label));
            paint(problem, &cells, View { given, sought })
        };
        problem.pool.budget.attempt(problem.allowance(), painted)
    })?;
    let mut picture = picture.ok_or_else(out_of_budget)?;
    picture.shapes.iter_mut().for_each(|(_, label)| *label = label.map(|label| positions[label]));
    Ok(picture)
}
