//! The cells of a gcd: the choice of F₀, then one [`step`](super::step) for each further polynomial.

use std::rc::Rc;

use super::special::special_locus;
use super::step::{Fate, Operand, Prefix};
use crate::base::error::{Error, Limit, Result};
use crate::base::gather::{Gather, listed};
use crate::base::sort::Sort;
use crate::cases::simplified::context::Context;
use crate::cases::simplified::decide::Segment;
use crate::cases::simplified::decide::Split;
use crate::cases::vanishing::Vanishing;
use crate::gcd::gcd_in_x;
use crate::poly::{IntegerPoly, dense};
use crate::ring::Ring;

/// A segment with the gcd of the inputs there, which is `common` times that of the prefix.
pub(in crate::cases) struct Leaf {
    pub(in crate::cases) segment: Segment,
    pub(in crate::cases) common: Vec<IntegerPoly>,
    /// `None` where all the inputs vanish.
    pub(in crate::cases) prefix: Option<Rc<Prefix>>,
}

/// A segment on which the gcd is `common` times that of some polynomials.
struct Branch {
    segment: Segment,
    common: Vec<IntegerPoly>,
    work: Work,
}

enum Work {
    /// `is_special` says that the segment is already no more than where the gcd is not 1.
    Start { polys: Vec<Operand>, is_special: bool },
    /// The polynomials are those of the prefix, and `later` from `position` on.
    Continue { prefix: Rc<Prefix>, later: Rc<[Operand]>, position: usize },
}

/// `f` as simple as it gets on the segment, and what is known of its leading coefficient, unless it is 0.
pub(in crate::cases) fn on_segment(
    context: &Context,
    segment: &Segment,
    f: Operand,
) -> Result<Option<(Operand, Vanishing)>> {
    let lengths: Vec<usize> = f.multipliers.iter().map(Vec::len).gather();
    let mut poly = f.poly;
    poly.extend(f.multipliers.into_iter().flatten());
    let mut poly = segment.rewritten(context, poly)?;
    let mut rest = poly.split_off(poly.len() - lengths.iter().sum::<usize>()).into_iter();
    let multipliers = lengths.into_iter().map(|n| rest.by_ref().take(n).gather()).gather();
    while let Some(lead) = poly.last() {
        match segment.vanishing(context, lead)? {
            Vanishing::Everywhere => drop(poly.pop()),
            lead => return Ok(Some((Operand { poly, multipliers }, lead))),
        }
    }
    Ok(None)
}

/// The polynomials that are not zero on the segment, F₀ first and the others by degree.
fn with_base_first(
    context: &Context,
    segment: &Segment,
    polys: Vec<Operand>,
) -> Result<Vec<Operand>> {
    let mut ranked = Vec::new();
    for f in polys {
        ranked.extend(on_segment(context, segment, f)?);
    }
    ranked.order_by_key(|(f, lead)| (f.poly.len(), *lead));
    // A somewhat longer base is worth taking if it saves the split on its leading coefficient.
    let longest =
        ranked.first().map(|(f, _)| f.poly.len()).map_or(0, |n| if n == 1 { 1 } else { 2 * n });
    let is_safe = |(f, lead): &(Operand, _)| f.poly.len() <= longest && *lead == Vanishing::Nowhere;
    if let Some(base) = ranked.iter().position(is_safe) {
        ranked[..=base].rotate_right(1);
    }
    Ok(ranked.into_iter().map(|(f, _)| f).gather())
}

/// Divides the polynomials by the factor that they have for all parameters, and returns it.
fn take_common_factor(context: &Context, polys: &mut [Operand]) -> Result<Vec<IntegerPoly>> {
    /// Below this degree, the subresultants find it as quickly.
    const LEAST_DEGREE: usize = 3;
    let ring = context.ring;
    if polys.len() == 1 || polys[0].poly.len() <= LEAST_DEGREE {
        return Ok(vec![ring.one()]);
    }
    let all: Vec<&[IntegerPoly]> = polys.iter().map(|f| f.poly.as_slice()).gather();
    let common = gcd_in_x(ring, &all, &context.options.inner())?;
    // The multipliers stay as they are, and so go on giving `common` times `poly`.
    let is_one = matches!(&common[..], [only] if ring.is_one(only));
    for f in polys.iter_mut().filter(|_| !is_one) {
        f.poly = dense::checked_div(ring, &f.poly, &common).ok_or(Error::InexactDivision)?;
    }
    Ok(common)
}

struct Walk<'a> {
    context: &'a Context<'a>,
    /// The last comes first.
    branches: Vec<Branch>,
    leaves: Vec<Leaf>,
}

impl Walk<'_> {
    /// Ends a branch on which the polynomials share nothing but `common`.
    fn push_coprime(&mut self, segment: Segment, common: Vec<IntegerPoly>) {
        let one = Prefix::new(Operand::plain(vec![self.context.ring.one()]));
        self.leaves.push(Leaf { segment, common, prefix: Some(one) });
    }

    fn start(
        &mut self,
        segment: Segment,
        common: Vec<IntegerPoly>,
        polys: Vec<Operand>,
        is_special: bool,
    ) -> Result<()> {
        let context = self.context;
        let mut polys = with_base_first(context, &segment, polys)?;
        let Some(lead) = polys.first().map(|f| &f.poly[f.poly.len() - 1..]) else {
            self.leaves.push(Leaf { segment, common, prefix: None });
            return Ok(());
        };
        // Once every parameter has a value, one gcd of numbers is the whole chain.
        if polys[0].multipliers.is_empty()
            && polys.iter().flat_map(|f| &f.poly).all(IntegerPoly::is_constant)
        {
            let gcd = gcd_in_x(
                context.ring,
                &listed(polys.iter().map(|f| f.poly.as_slice())),
                &context.options.inner(),
            )?;
            self.push_coprime(segment, dense::mul(context.ring, &common, &gcd));
            return Ok(());
        }
        let Split { nonzero, zero } = segment.split(context, lead, &[])?;
        for segment in zero.into_iter().rev() {
            let mut polys = polys.clone();
            polys[0].poly.pop();
            let work = Work::Start { polys, is_special: false };
            self.branches.push(Branch { segment, common: common.clone(), work });
        }
        if nonzero.is_empty() {
            return Ok(());
        }
        let common = dense::mul(context.ring, &common, &take_common_factor(context, &mut polys)?);
        let prefix = Prefix::new(polys[0].clone());
        let all = Rc::<[Operand]>::from(polys);
        for segment in nonzero.into_iter().rev() {
            // An identity that gives 1 has to come from the subresultants.
            let locus = match is_special || !all[0].multipliers.is_empty() {
                true => None,
                false => special_locus(context, &segment, &all)?,
            };
            match locus {
                Some(equations) => self.confine(segment, &common, &all, &equations)?,
                None => {
                    let work =
                        Work::Continue { prefix: prefix.clone(), later: all.clone(), position: 1 };
                    self.branches.push(Branch { segment, common: common.clone(), work });
                }
            }
        }
        Ok(())
    }

    /// Goes on only where the equations hold, since elsewhere the polynomials are coprime.
    fn confine(
        &mut self,
        segment: Segment,
        common: &[IntegerPoly],
        polys: &[Operand],
        equations: &[IntegerPoly],
    ) -> Result<()> {
        let mut remaining = vec![segment];
        for equation in equations.chunks(1) {
            for segment in std::mem::take(&mut remaining) {
                let Split { nonzero, zero } = segment.split(self.context, equation, &[])?;
                nonzero.into_iter().for_each(|segment| self.push_coprime(segment, common.to_vec()));
                remaining.extend(zero);
            }
        }
        self.branches.extend(remaining.into_iter().rev().map(|segment| {
            let work = Work::Start { polys: polys.to_vec(), is_special: true };
            Branch { segment, common: common.to_vec(), work }
        }));
        Ok(())
    }

    fn advance(&mut self, Branch { segment, common, work }: Branch) -> Result<()> {
        let (prefix, later, position) = match work {
            Work::Start { polys, is_special } => {
                return self.start(segment, common, polys, is_special);
            }
            Work::Continue { prefix, later, position } => (prefix, later, position),
        };
        let Some(next) = later.get(position).filter(|_| prefix.degree() > 0) else {
            self.leaves.push(Leaf { segment, common, prefix: Some(prefix) });
            return Ok(());
        };
        let prefix = prefix.rebased(self.context, &segment)?;
        let outcomes = prefix.extend(self.context, segment, next, 0..=prefix.degree())?;
        for (segment, outcome) in outcomes.into_iter().rev() {
            let work = match outcome {
                Fate::Gcd(prefix) => {
                    Work::Continue { prefix, later: later.clone(), position: position + 1 }
                }
                Fate::Solved => Work::Start {
                    polys: [&prefix.polys, &later[position..]].concat(),
                    is_special: false,
                },
            };
            self.branches.push(Branch { segment, common: common.clone(), work });
        }
        Ok(())
    }
}

/// Divides the segments into parts on each of which one subresultant gives the gcd.
pub(in crate::cases) fn leaves(
    context: &Context,
    segments: Vec<Segment>,
    polys: &[Operand],
) -> Result<Vec<Leaf>> {
    let branch = |segment| Branch {
        segment,
        common: vec![context.ring.one()],
        work: Work::Start { polys: polys.to_vec(), is_special: false },
    };
    let branches = segments.into_iter().rev().map(branch).gather();
    let mut walk = Walk { context, branches, leaves: Vec::new() };
    while let Some(branch) = walk.branches.pop() {
        context.options.report("cases", walk.leaves.len(), None)?;
        context.options.require(Limit::Indices, walk.leaves.len() as f64)?;
        walk.advance(branch)?;
    }
    Ok(walk.leaves)
}
