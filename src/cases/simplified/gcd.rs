//! The cells of a gcd: the choice of F₀, then one [`step`](super::step) for each further polynomial.

use std::rc::Rc;

use super::context::Context;
use super::refine::Split;
use super::region::Region;
use super::special::special_locus;
use super::step::{Input, Outcome, Prefix};
use crate::base::error::{Error, Limit, Result};
use crate::base::sort::Sort;
use crate::cases::flat::Vanishing;
use crate::gcd::gcd_in_x;
use crate::poly::{IntegerPoly, dense};
use crate::ring::Ring;

/// A region with the gcd of the inputs there, which is `common` times that of the prefix.
pub(super) struct Leaf {
    pub(super) region: Region,
    pub(super) common: Vec<IntegerPoly>,
    /// `None` where all the inputs vanish.
    pub(super) prefix: Option<Rc<Prefix>>,
}

/// A region on which the gcd is `common` times that of some polynomials.
struct Task {
    region: Region,
    common: Vec<IntegerPoly>,
    work: Work,
}

enum Work {
    /// `is_special` says that the region is already no more than where the gcd is not 1.
    Start { polys: Vec<Input>, is_special: bool },
    /// The polynomials are those of the prefix, and `later` from `position` on.
    Continue { prefix: Rc<Prefix>, later: Rc<[Input]>, position: usize },
}

/// `f` as simple as it gets on the region, and what is known of its leading coefficient, unless it is 0.
pub(super) fn on_region(
    context: &Context,
    region: &Region,
    f: Input,
) -> Result<Option<(Input, Vanishing)>> {
    let lengths: Vec<usize> = f.multipliers.iter().map(Vec::len).collect();
    let mut poly = region.rewritten(context, [f.poly, f.multipliers.concat()].concat())?;
    let mut rest = poly.split_off(poly.len() - lengths.iter().sum::<usize>()).into_iter();
    let multipliers = lengths.into_iter().map(|n| rest.by_ref().take(n).collect()).collect();
    while let Some(lead) = poly.last() {
        match region.vanishing(context, lead)? {
            Vanishing::Everywhere => drop(poly.pop()),
            lead => return Ok(Some((Input { poly, multipliers }, lead))),
        }
    }
    Ok(None)
}

/// The polynomials that are not zero on the region, F₀ first and the others by degree.
fn with_base_first(context: &Context, region: &Region, polys: Vec<Input>) -> Result<Vec<Input>> {
    let mut ranked = Vec::new();
    for f in polys {
        ranked.extend(on_region(context, region, f)?);
    }
    ranked.order_by_key(|(f, lead)| (f.poly.len(), *lead));
    // A somewhat longer base is worth taking if it saves the split on its leading coefficient.
    let longest =
        ranked.first().map(|(f, _)| f.poly.len()).map_or(0, |n| if n == 1 { 1 } else { 2 * n });
    let is_safe = |(f, lead): &(Input, _)| f.poly.len() <= longest && *lead == Vanishing::Nowhere;
    if let Some(base) = ranked.iter().position(is_safe) {
        ranked[..=base].rotate_right(1);
    }
    Ok(ranked.into_iter().map(|(f, _)| f).collect())
}

/// Divides the polynomials by the factor that they have for all parameters, and returns it.
fn take_common_factor(context: &Context, polys: &mut [Input]) -> Result<Vec<IntegerPoly>> {
    /// Below this degree, the subresultants find it as quickly.
    const LEAST_DEGREE: usize = 3;
    let ring = context.ring;
    if polys.len() == 1 || polys[0].poly.len() <= LEAST_DEGREE {
        return Ok(vec![ring.one()]);
    }
    let all: Vec<&[IntegerPoly]> = polys.iter().map(|f| f.poly.as_slice()).collect();
    let common = gcd_in_x(ring, &all, &context.options.inner())?;
    for f in polys.iter_mut().filter(|_| common != [ring.one()]) {
        f.poly = dense::checked_div(ring, &f.poly, &common).ok_or(Error::InexactDivision)?;
    }
    Ok(common)
}

struct Walk<'a> {
    context: &'a Context<'a>,
    /// The last comes first.
    tasks: Vec<Task>,
    leaves: Vec<Leaf>,
}

impl Walk<'_> {
    fn start(
        &mut self,
        task: (Region, Vec<IntegerPoly>),
        polys: Vec<Input>,
        is_special: bool,
    ) -> Result<()> {
        let ((region, common), context) = (task, self.context);
        let mut polys = with_base_first(context, &region, polys)?;
        let Some(lead) = polys.first().map(|f| &f.poly[f.poly.len() - 1..]) else {
            self.leaves.push(Leaf { region, common, prefix: None });
            return Ok(());
        };
        let Split { nonzero, zero } = region.split(context, lead, &[])?;
        for region in zero.into_iter().rev() {
            let mut polys = polys.clone();
            polys[0].poly.pop();
            let work = Work::Start { polys, is_special: false };
            self.tasks.push(Task { region, common: common.clone(), work });
        }
        if nonzero.is_empty() {
            return Ok(());
        }
        let common = dense::mul(context.ring, &common, &take_common_factor(context, &mut polys)?);
        let (prefix, all) = (Prefix::new(polys[0].clone()), Rc::<[Input]>::from(polys));
        for region in nonzero.into_iter().rev() {
            // An identity that gives 1 has to come from the subresultants.
            let locus = match is_special || !all[0].multipliers.is_empty() {
                true => None,
                false => special_locus(context, &region, &all)?,
            };
            match locus {
                Some(equations) => self.confine(region, &common, &all, &equations)?,
                None => {
                    let work =
                        Work::Continue { prefix: prefix.clone(), later: all.clone(), position: 1 };
                    self.tasks.push(Task { region, common: common.clone(), work });
                }
            }
        }
        Ok(())
    }

    /// Goes on only where the equations hold, since elsewhere the polynomials are coprime.
    fn confine(
        &mut self,
        region: Region,
        common: &[IntegerPoly],
        polys: &[Input],
        equations: &[IntegerPoly],
    ) -> Result<()> {
        let one = Prefix::new(Input::plain(vec![self.context.ring.one()]));
        let mut remaining = vec![region];
        for equation in equations.chunks(1) {
            for region in std::mem::take(&mut remaining) {
                let Split { nonzero, zero } = region.split(self.context, equation, &[])?;
                let leaf =
                    |region| Leaf { region, common: common.to_vec(), prefix: Some(one.clone()) };
                self.leaves.extend(nonzero.into_iter().map(leaf));
                remaining.extend(zero);
            }
        }
        self.tasks.extend(remaining.into_iter().rev().map(|region| {
            let work = Work::Start { polys: polys.to_vec(), is_special: true };
            Task { region, common: common.to_vec(), work }
        }));
        Ok(())
    }

    fn advance(&mut self, Task { region, common, work }: Task) -> Result<()> {
        let (prefix, later, position) = match work {
            Work::Start { polys, is_special } => {
                return self.start((region, common), polys, is_special);
            }
            Work::Continue { prefix, later, position } => (prefix, later, position),
        };
        let Some(next) = later.get(position).filter(|_| prefix.degree() > 0) else {
            self.leaves.push(Leaf { region, common, prefix: Some(prefix) });
            return Ok(());
        };
        let prefix = prefix.rebased(self.context, &region)?;
        let outcomes = prefix.extend(self.context, region, next, 0..=prefix.degree())?;
        for (region, outcome) in outcomes.into_iter().rev() {
            let work = match outcome {
                Outcome::Gcd(prefix) => {
                    Work::Continue { prefix, later: later.clone(), position: position + 1 }
                }
                Outcome::Solved => Work::Start {
                    polys: [&prefix.polys, &later[position..]].concat(),
                    is_special: false,
                },
            };
            self.tasks.push(Task { region, common: common.clone(), work });
        }
        Ok(())
    }
}

/// Divides the regions into parts on each of which one subresultant gives the gcd.
pub(super) fn leaves(
    context: &Context,
    regions: Vec<Region>,
    polys: &[Input],
) -> Result<Vec<Leaf>> {
    let task = |region| Task {
        region,
        common: vec![context.ring.one()],
        work: Work::Start { polys: polys.to_vec(), is_special: false },
    };
    let tasks = regions.into_iter().rev().map(task).collect();
    let mut walk = Walk { context, tasks, leaves: Vec::new() };
    while let Some(task) = walk.tasks.pop() {
        context.options.report("cases", walk.leaves.len(), None)?;
        context.options.require(Limit::Indices, walk.leaves.len() as f64)?;
        walk.advance(task)?;
    }
    Ok(walk.leaves)
}
