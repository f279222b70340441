//! The regions of one or two parameters as shapes.
//!
//! Which answer holds between which curves is exact. Floating point only places them, and decides what to mark.

use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::cad::{Sample, Stack, Survey, Visit};
use super::point::{Coordinate, Number};
use super::problem::{Label, Problem};
use crate::base::budget::Budgeted;
use crate::base::gather::{Both, Gather};
use crate::roots::Value;

type Place = [f64; 2];

/// The least and greatest value along each axis.
type Window = [[f64; 2]; 2];

pub(crate) enum Shape {
    Region(Vec<Place>),
    Boundary(Vec<Place>),
    Point(Place),
}

pub(crate) struct Picture {
    /// The parameter along each axis.
    pub(crate) axes: Vec<usize>,
    pub(crate) window: Window,
    /// Each with the number of its answer, unless it is outside the assumptions.
    pub(crate) shapes: Vec<(Shape, Option<Label>)>,
}

/// The cells over one cell of the first axis.
struct Column<'a> {
    visits: &'a [Visit],
    /// The sample on that axis, and those on the other.
    at: f64,
    heights: Vec<f64>,
    /// If it is an interval, the heights of its curves just inside each end that is finite.
    edges: [Vec<f64>; 2],
}

impl Column<'_> {
    /// The answer at a height just inside one end.
    fn answer_at(&self, end: usize, height: f64) -> &Option<Label> {
        let place = 2 * self.edges[end].partition_point(|&curve| curve < height);
        self.visits.get(place).map_or(&None, |visit| &visit.answer)
    }

    fn is_boundary(&self, place: usize) -> bool {
        [place - 1, place + 1]
            .iter()
            .any(|&other| self.visits[other].answer != self.visits[place].answer)
    }
}

/// The least and the greatest.
fn span(values: impl Iterator<Item = f64>) -> [f64; 2] {
    values.fold([f64::MAX, f64::MIN], |[low, high], value| [low.min(value), high.max(value)])
}

/// Whether a curve, just beside a column, is at a height of that column.
fn is_near(curve: f64, height: f64) -> bool {
    (curve - height).abs() < 0.02 * (0.1 + height.abs())
}

/// What a picture is to show.
#[derive(Clone, Copy)]
pub(super) struct View {
    /// The range of each axis, if that is not to be chosen.
    pub(super) given: [Option<[f64; 2]>; 2],
    /// An answer whose regions matter more than the others.
    pub(super) sought: Option<Label>,
}

struct Painter<'a> {
    problem: &'a Problem<'a>,
    survey: &'a Survey,
    columns: Vec<Column<'a>>,
}

impl<'a> Painter<'a> {
    fn number(&self, before: &[Coordinate], value: &Number) -> Budgeted<f64> {
        /// Far finer than a pixel, even in a small window.
        const BITS: u64 = 44;
        let coordinates = [&self.problem.origin, before].concat();
        let near = value.approximate(&self.problem.point(&coordinates), BITS)?;
        // Squares of coordinates must stay finite.
        Ok(near.to_f64().unwrap_or(0.0).clamp(-1e150, 1e150))
    }

    /// The heights of the curves of an interval at one value, unless rounding has put that outside.
    fn heights(&self, column: &Column, at: f64) -> Budgeted<Option<Vec<f64>>> {
        let projection = &self.survey.projection;
        let Some(value) = BigRational::from_float(at).filter(|_| column.visits.len() > 1) else {
            return Ok(Some(Vec::new()));
        };
        let own = [(projection.levels[0].variable, Value::Rational(value).into())];
        let coordinates = [&self.problem.origin[..], &own].concat();
        let sections =
            Stack::over(projection, Sample::in_sector(self.problem.point(&coordinates)))?.sections;
        let heights = sections
            .iter()
            .map(|section| self.number(&own, &section.value))
            .gather::<Budgeted<Vec<_>>>()?;
        Ok((heights.len() == column.visits.len() / 2).then_some(heights))
    }

    fn new(problem: &'a Problem<'a>, survey: &'a Survey) -> Budgeted<Self> {
        let mut painter = Self { problem, survey, columns: Vec::new() };
        for visits in survey.visits.chunk_by(|a, b| a.places[0] == b.places[0]) {
            let height = |visit: &Visit| match visit.coordinates.split_at(1) {
                (first, [second]) => painter.number(first, &second.1),
                _ => Ok(0.0),
            };
            let at = painter.number(&[], &visits[0].coordinates[0].1)?;
            let heights = visits.iter().map(height).gather::<Budgeted<_>>()?;
            painter.columns.push(Column { visits, at, heights, edges: Default::default() });
        }
        for place in (0..painter.columns.len()).step_by(2) {
            for (end, neighbour) in [place.wrapping_sub(1), place + 1].into_iter().enumerate() {
                let (column, Some(edge)) =
                    (&painter.columns[place], painter.columns.get(neighbour))
                else {
                    continue;
                };
                let heights = painter
                    .heights(column, edge.at + (column.at - edge.at) / f64::from(1 << 30))?;
                let own = column.heights.iter().copied().skip(1).step_by(2).gather();
                painter.columns[place].edges[end] = heights.unwrap_or(own);
            }
        }
        painter.draw_samples_in()?;
        Ok(painter)
    }

    /// Moves the samples of unbounded cells close to their borders. They are whole numbers, and would dwarf a small picture.
    fn draw_samples_in(&mut self) -> Budgeted<()> {
        /// The most that one stays away, as a share of what the borders span.
        const GAP: f64 = 0.1;
        let gap = |values: &mut dyn Iterator<Item = f64>| {
            let [low, high] = span(values);
            if high > low { GAP * (high - low) } else { f64::INFINITY }
        };
        let across = gap(&mut self.columns.iter().skip(1).step_by(2).map(|column| column.at));
        let last = self.columns.len() - 1;
        for (own, edge) in [(0, 1), (last, last.wrapping_sub(1))].into_iter().filter(|_| last > 0) {
            let edge = self.columns[edge].at;
            let at = self.columns[own].at.clamp(edge - across, edge + across);
            let Some(curves) = self.heights(&self.columns[own], at)? else { continue };
            let column = &mut self.columns[own];
            column.at = at;
            if let [lowest, .., highest] | [lowest @ highest] = curves[..] {
                let between =
                    curves.windows(2).flat_map(|pair| [pair[0], pair[0].midpoint(pair[1])]);
                column.heights = [lowest - 1.0]
                    .into_iter()
                    .chain(between)
                    .chain([highest, highest + 1.0])
                    .gather();
            }
        }
        let up = gap(&mut self
            .columns
            .iter()
            .flat_map(|own| own.heights.iter().copied().skip(1).step_by(2)));
        for Column { heights, .. } in self.columns.iter_mut().filter(|own| own.heights.len() > 1) {
            let top = heights.len() - 1;
            heights[0] = heights[0].max(heights[1] - up);
            heights[top] = heights[top].min(heights[top - 1] + up);
        }
        Ok(())
    }

    /// Whether the answer on a vertical stretch differs from one beside it.
    fn is_wall(&self, place: usize, row: usize) -> bool {
        let Column { visits, heights, .. } = &self.columns[place];
        [(place - 1, 1), (place + 1, 0)].iter().any(|&(side, end)| {
            *self.columns[side].answer_at(end, heights[row]) != visits[row].answer
        })
    }

    /// Whether a point's answer is not that of a boundary through it, or else of the region around it; and whether
    /// it is a corner or a turn, which the window should show.
    fn rate_point(&self, place: usize, row: usize) -> (bool, bool) {
        let Column { visits, heights, .. } = &self.columns[place];
        let walls = [row - 1, row + 1].into_iter().filter(|&other| self.is_wall(place, other));
        let mut through: Vec<(&Option<Label>, usize)> =
            walls.map(|other| (&visits[other].answer, place)).gather();
        for (side, end) in [(place - 1, 1), (place + 1, 0)] {
            let column = &self.columns[side];
            let near = (1..)
                .step_by(2)
                .zip(&column.edges[end])
                .filter(|&(_, &curve)| is_near(curve, heights[row]))
                .filter(|&(k, _)| column.is_boundary(k));
            through.extend(near.map(|(k, _)| (&column.visits[k].answer, side)));
        }
        let own = &visits[row].answer;
        let is_special = match through.is_empty() {
            true => *own != visits[row - 1].answer,
            false => through.iter().any(|(other, _)| *other != own),
        };
        (
            is_special,
            is_special
                || through.len() > 2
                || matches!(through[..], [(_, a), (_, b)] if a == b && a != place),
        )
    }

    /// The places that the window must hold: corners, and for each connected region and each answer a sample.
    fn landmarks(&self) -> Vec<Place> {
        let mut marks = Vec::new();
        let mut regions = Vec::<(Vec<[usize; 2]>, Place)>::new();
        let mut samples = Vec::new();
        let nearer = |a: Place, b: Place| if b[0].hypot(b[1]) < a[0].hypot(a[1]) { b } else { a };
        for (place, column) in self.columns.iter().enumerate() {
            for (row, visit) in column.visits.iter().enumerate() {
                let here = [column.at, column.heights[row]];
                // What is outside the assumptions need not be seen.
                if visit.answer.is_none() && place % 2 + row % 2 < 2 {
                    continue;
                }
                samples.push((&visit.answer, here));
                let mut touching = Vec::new();
                match (place % 2, row % 2) {
                    (0, 0) => regions.push((vec![[place, row]], here)),
                    (0, _) if !column.is_boundary(row) => {
                        touching = vec![[place, row - 1], [place, row + 1]]
                    }
                    (1, 1) if self.rate_point(place, row).1 => marks.push(here),
                    (1, 0) if self.is_wall(place, row) && column.visits.len() == 1 => {
                        marks.push(here)
                    }
                    (1, 0) if !self.is_wall(place, row) => {
                        let beside = |(side, end): (usize, usize)| {
                            [
                                side,
                                2 * self.columns[side].edges[end].partition_point(|&y| y < here[1]),
                            ]
                        };
                        touching = [(place - 1, 1), (place + 1, 0)].map(beside).to_vec();
                    }
                    _ => {}
                }
                regions.extend((!touching.is_empty()).then_some((touching, here)));
            }
        }
        while let Some((mut cells, mut best)) = regions.pop() {
            while let Some(position) =
                regions.iter().position(|(other, _)| other.iter().any(|cell| cells.contains(cell)))
            {
                let (more, other) = regions.swap_remove(position);
                cells.extend(more);
                best = nearer(best, other);
            }
            marks.push(best);
        }
        let is_nearest = |(answer, [x, y]): &&(&Option<Label>, Place)| {
            answer.is_some()
                && samples
                    .iter()
                    .all(|(other, [u, v])| other != answer || 1.001 * u.hypot(*v) >= x.hypot(*y))
        };
        marks.extend(samples.iter().filter(is_nearest).map(|sample| sample.1));
        marks.extend(marks.is_empty().then_some([0.0; 2]));
        marks
    }

    /// The places that show the open cells with an answer: their samples, the curves over and under those, and their corners.
    fn outline(&self, answer: Label) -> Vec<Place> {
        let mut marks = Vec::new();
        for (place, column) in self.columns.iter().enumerate().step_by(2) {
            let rows = column.visits.iter().enumerate().step_by(2);
            for (row, _) in rows.filter(|(_, visit)| visit.answer == Some(answer)) {
                let own = column.heights.iter().take(row + 2).skip(row.saturating_sub(1));
                marks.extend(own.map(|&height| [column.at, height]));
                for (end, side) in [place.wrapping_sub(1), place + 1].into_iter().enumerate() {
                    let Some(edge) = self.columns.get(side) else { continue };
                    // A curve that goes to infinity there is near no point of the edge.
                    let curves = column.edges[end]
                        .iter()
                        .take(row / 2 + 1)
                        .skip((row / 2).saturating_sub(1));
                    let corners = curves
                        .filter(|&&curve| edge.heights.iter().any(|&own| is_near(curve, own)));
                    marks.extend(
                        corners.chain([&column.heights[row]]).map(|&height| [edge.at, height]),
                    );
                }
            }
        }
        marks
    }

    fn window(&self, View { given, sought }: View) -> Window {
        let outline =
            sought.filter(|_| self.survey.projection.levels.len() > 1).map(|own| self.outline(own));
        let marks = outline.filter(|marks| !marks.is_empty()).unwrap_or_else(|| self.landmarks());
        [0, 1].map_both(|axis| {
            let [low, high] = span(marks.iter().map(|mark| mark[axis]));
            let margin = if high > low { 0.4 * (high - low) } else { 2f64.max(high.abs() / 2.0) };
            given[axis].unwrap_or([low - margin, high + margin])
        })
    }

    fn paint_interval(
        &self,
        place: usize,
        [across, [bottom, top]]: Window,
        shapes: &mut Vec<(Shape, Option<Label>)>,
    ) -> Budgeted<()> {
        const STEPS_ACROSS: f64 = 240.0;
        let column = &self.columns[place];
        let edge = |at: usize| self.columns.get(at).map(|edge| edge.at);
        let left = edge(place.wrapping_sub(1)).map_or(across[0], |at| at.max(across[0]));
        let right = edge(place + 1).map_or(across[1], |at| at.min(across[1]));
        let steps = if column.visits.len() == 1 {
            1.0
        } else {
            (STEPS_ACROSS * (right - left) / (across[1] - across[0])).ceil().max(16.0)
        };
        let mut slices: Vec<(f64, Vec<f64>)> = Vec::new();
        for step in (0..=steps as usize).filter(|_| left < right) {
            // The steps are shortest near the ends, where curves turn.
            let share = (1.0 - (std::f64::consts::PI * step as f64 / steps).cos()) / 2.0;
            let at = left + (right - left) * share.clamp(1e-9, 1.0 - 1e-9);
            let far = 3.0 * (top - bottom);
            let inside = |heights: Vec<f64>| {
                [f64::MIN]
                    .into_iter()
                    .chain(heights)
                    .chain([f64::MAX])
                    .map(|y| y.clamp(bottom - far, top + far))
                    .gather()
            };
            slices.extend(self.heights(column, at)?.map(|heights| (at, inside(heights))));
        }
        let curve = |k: usize| slices.iter().map(move |(at, heights)| [*at, heights[k]]);
        for (row, visit) in column.visits.iter().enumerate().filter(|_| !slices.is_empty()) {
            if row % 2 == 0 {
                shapes.push((
                    Shape::Region(curve(row / 2).chain(curve(row / 2 + 1).rev()).gather()),
                    visit.answer,
                ));
            } else if column.is_boundary(row) {
                shapes.push((Shape::Boundary(curve(row / 2 + 1).gather()), visit.answer));
            }
        }
        Ok(())
    }

    fn paint(&self, view: View) -> Budgeted<Picture> {
        let window = self.window(view);
        let mut shapes = Vec::new();
        let [bottom, top] = window[1];
        let axes: Vec<usize> =
            self.survey.projection.levels.iter().map(|level| level.variable).gather();
        for (place, Column { visits, at, heights, .. }) in self.columns.iter().enumerate() {
            if place % 2 == 0 {
                self.paint_interval(place, window, &mut shapes)?;
                continue;
            }
            for (row, visit) in visits.iter().enumerate() {
                let end = |other: usize, far: f64| {
                    [*at, heights.get(other).map_or(far, |y| y.clamp(bottom, top))]
                };
                let shape = match row % 2 {
                    0 if !self.is_wall(place, row) => continue,
                    0 if axes.len() == 1 => Shape::Point([*at, (bottom + top) / 2.0]),
                    0 => Shape::Boundary(vec![end(row.wrapping_sub(1), bottom), end(row + 1, top)]),
                    _ if self.rate_point(place, row).0 => Shape::Point([*at, heights[row]]),
                    _ => continue,
                };
                shapes.push((shape, visit.answer));
            }
        }
        Ok(Picture { axes, window, shapes })
    }
}

/// The picture of a survey in one or two parameters.
pub(super) fn paint(problem: &Problem, survey: &Survey, view: View) -> Budgeted<Picture> {
    Painter::new(problem, survey)?.paint(view)
}
