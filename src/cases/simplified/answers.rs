//! The stages in order, for a gcd, for root multiplicities and for Jordan blocks, over ℤ or 𝔽ₚ.

use num_bigint::BigInt;

use super::assumed::Assumed;
use super::chain::Planting;
use super::chain::lowest_root;
use super::chain::multiplicity_pieces;
use super::chain::{Leaf, leaves};
use super::chain::{Operand, Prefix};
use super::chain::{cofactors_through, division_swells};
use super::context::{Context, Effort};
use super::decide::{Proved, Segment};
use super::describe::{Description, describe};
use super::describe::{Piece, join};
use super::describe::{simplest_multiple, simplest_proportions};
use super::matrix::{Class, Pencil, classes, invariant_factors};
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::sort::Sort;
use crate::cases::found::{Wanted, WithConstant, bezout_for, pseudo_cofactors};
use crate::poly::{IntegerPoly, dense};
use crate::ring::{PrimeRing, Ring};

/// The most of the budget, in percent, for each stage. What is left goes into describing.
const SPLITTING: u64 = 60;
const SETTLING: u64 = 30;
const JOINING: u64 = 5;

/// A described cell with what holds on it.
pub(super) struct Case<T> {
    pub(super) description: Description,
    pub(super) is_proved_nonempty: bool,
    pub(super) value: T,
}

pub(super) struct GcdValue {
    pub(super) gcd: Vec<IntegerPoly>,
    pub(super) cofactors: Option<WithConstant<PrimeRing>>,
    pub(super) bezout: Option<WithConstant<PrimeRing>>,
}

/// A factor, its exponent in F, and the multiplicity of its roots.
pub(super) type Factor = (Vec<IntegerPoly>, usize, usize);

fn case<T>(
    context: &Context,
    segment: &Segment,
    formulas: &[Vec<IntegerPoly>],
    value: T,
) -> Result<Case<T>> {
    let description = describe(context, segment, formulas)?;
    Ok(Case { description, is_proved_nonempty: segment.proved() != Proved::Nothing, value })
}

fn segments(context: &Context, assumed: &Assumed) -> Result<Vec<Segment>> {
    let everywhere = Segment::everywhere(context);
    if assumed.zero.is_empty() && assumed.nonzero.is_empty() {
        return Ok(vec![everywhere]);
    }
    let zero = assumed.zero.iter().map(|p| vec![p.clone()]).gather();
    everywhere.restrict(context, zero, &[], &assumed.nonzero)
}

/// A further way to show that the piece at some position has a point.
type Witness<'a, T> = &'a dyn Fn(&[Piece<T>], usize) -> Result<bool>;

/// Proves of each piece that it has a point, by `witness` among other ways, or drops it as empty.
#[inline(never)]
fn settle<T>(context: &Context, pieces: &mut Vec<Piece<T>>, witness: Witness<T>) -> Result<()> {
    context.stage(SETTLING, || {
        let mut number = 0;
        while let Some(piece) = pieces.get(number) {
            context.options.report("witnesses", number, Some(pieces.len()))?;
            let mut segment = piece.segment.clone();
            if segment.settle(context, || witness(pieces, number))? {
                pieces[number].segment = segment;
                number += 1;
            } else {
                pieces.remove(number);
            }
        }
        Ok(())
    })
}

/// An assumed cell as disjoint cells.
pub(super) fn cells(context: &Context, assumed: &Assumed) -> Result<Vec<Case<()>>> {
    let piece = |segment| Piece { segment, formulas: Vec::new(), source: None::<()> };
    let mut pieces = segments(context, assumed)?.into_iter().map(piece).gather();
    settle(context, &mut pieces, &|_, _| Ok(false))?;
    pieces.iter().map(|piece| case(context, &piece.segment, &[], ())).gather()
}

/// The factor that was taken out of the inputs, and the gcd of the rest, which is `None` if they vanish.
type Source = (Vec<IntegerPoly>, Option<std::rc::Rc<Prefix>>);

fn cofactors(
    context: &Context,
    piece: &Piece<Source>,
    polys: &[Vec<IntegerPoly>],
) -> Result<WithConstant<PrimeRing>> {
    let ring = context.ring;
    let gcd = &piece.formulas[0];
    let mut values =
        piece.segment.rewritten(context, [polys.concat(), vec![ring.one()]].concat())?;
    let scale = values.pop().expect("it was put last");
    let mut values = values.into_iter();
    let polys: Vec<Vec<_>> = polys.iter().map(|f| values.by_ref().take(f.len()).gather()).gather();
    let steps = polys.iter().map(Vec::len).max().unwrap_or(0).saturating_sub(gcd.len());
    let mut parts = if let Some((common, Some(prefix))) = &piece.source
        && division_swells(gcd, steps)
        && let Some(cofactor) = prefix.base_cofactor(context)?
    {
        let multiple = dense::mul(ring, common, &prefix.polys[0].poly);
        cofactors_through(context, &polys, gcd, (&multiple, &cofactor))?
    } else {
        pseudo_cofactors(ring, polys.clone(), gcd, context.options)?
    };
    parts[polys.len()][0] = ring.mul(&parts[polys.len()][0], &scale);
    Ok(parts)
}

fn bezout(
    context: &Context,
    piece: &Piece<Source>,
    count: usize,
) -> Result<WithConstant<PrimeRing>> {
    let combination = match &piece.source {
        Some((common, Some(prefix))) => {
            let Operand { poly, multipliers } = prefix.combination(context)?;
            Operand { poly: dense::mul(context.ring, common, &poly), multipliers }
        }
        _ => Operand { poly: Vec::new(), multipliers: vec![Vec::new(); count] },
    };
    Ok(bezout_for(context.ring, &combination, &piece.formulas[0]))
}

/// The caller's polynomials are `polys` over `denominators`, and its gcd is ours over `divisor(gcd)`. The
/// cofactors and multipliers are for those.
pub(super) fn gcd_cases(
    context: &Context,
    (polys, denominators): (Vec<Vec<IntegerPoly>>, Vec<BigInt>),
    divisor: &dyn Fn(&[IntegerPoly]) -> BigInt,
    assumed: &Assumed,
    wanted: Wanted,
) -> Result<Vec<Case<GcdValue>>> {
    let ring = context.ring;
    let mut pieces = context.stage(SPLITTING, || {
        let inputs = Operand::inputs(ring, polys.clone(), wanted.bezout);
        let piece = |Leaf { segment, common, prefix }| {
            let gcd = prefix.as_ref().map_or(Vec::new(), |own| dense::mul(ring, &common, &own.gcd));
            let formulas = vec![simplest_multiple(context, &segment, gcd)?];
            Ok(Piece { segment, formulas, source: Some((common, prefix)) })
        };
        leaves(context, segments(context, assumed)?, &inputs)?.into_iter().map(piece).gather()
    })?;
    settle(context, &mut pieces, &|_, _| Ok(false))?;
    if !wanted.bezout {
        context.stage(JOINING, || join(context, &mut pieces, assumed))?;
    }
    let mut cases = Vec::new();
    let common = denominators.iter().product::<BigInt>();
    for piece @ Piece { segment, formulas, .. } in &pieces {
        context.options.report("conditions", cases.len(), Some(pieces.len()))?;
        let gcd = formulas[0].clone();
        let divisor = divisor(&formulas[0]);
        let finished = |parts: WithConstant<PrimeRing>, factors: Vec<BigInt>| {
            let scaled =
                |(part, factor): (&Vec<_>, _)| dense::scaled(ring, part, &ring.constant(factor));
            let values = parts.iter().zip(factors).flat_map(scaled).gather();
            let mut values = simplest_proportions(context, segment, values)?.into_iter();
            Ok(parts.iter().map(|part| values.by_ref().take(part.len()).gather()).gather())
        };
        let cofactors = wanted.cofactors.then(|| {
            let factors = denominators.iter().map(|own| &common / own * &divisor);
            finished(cofactors(context, piece, &polys)?, factors.chain([common.clone()]).gather())
        });
        let bezout = wanted.bezout.then(|| {
            let factors = denominators.iter().chain([&divisor]).cloned();
            finished(bezout(context, piece, polys.len())?, factors.gather())
        });
        let value =
            GcdValue { gcd, cofactors: cofactors.transpose()?, bezout: bezout.transpose()? };
        cases.push(case(context, segment, formulas, value)?);
    }
    cases.order_by_key(|Case { description, value, .. }| {
        (!value.gcd.is_empty(), std::cmp::Reverse((value.gcd.len(), description.zero.len())))
    });
    Ok(cases)
}

/// Each cell with its factors by increasing multiplicity, or `None` where F is zero.
pub(super) fn multiplicity_cases(
    context: &Context,
    f: Vec<IntegerPoly>,
    assumed: &Assumed,
) -> Result<Vec<Case<Option<Vec<Factor>>>>> {
    let mut pieces = context.stage(SPLITTING, || {
        multiplicity_pieces(context, segments(context, assumed)?, f.clone())
    })?;
    settle(context, &mut pieces, &|pieces, own| {
        let is_rival = |&other: &usize| other != own && pieces[other].has_degrees_of(&pieces[own]);
        let rivals: Vec<_> =
            (0..pieces.len()).filter(is_rival).map(|i| &pieces[i].segment).gather();
        let planting = Planting { f: &f, assumed };
        context.proves(Effort::Moderate, || planting.has_witness(context, &pieces[own], &rivals))
    })?;
    context.stage(JOINING, || join(context, &mut pieces, assumed))?;
    let described = |Piece { segment, formulas, .. }: &Piece<()>| {
        let factor = |(part, multiplicity): (&Vec<IntegerPoly>, usize)| {
            let (root, exponent) = lowest_root(context.ring, part.clone(), multiplicity);
            (root, exponent, multiplicity)
        };
        let factors = formulas.iter().zip(1..).filter(|(part, _)| part.len() > 1).map(factor);
        let is_zero = formulas.iter().any(Vec::is_empty);
        case(context, segment, formulas, (!is_zero).then(|| factors.gather::<Vec<Factor>>()))
    };
    let mut cases = pieces.iter().map(described).gather::<Result<Vec<_>>>()?;
    cases.order_by_key(|Case { description, value, .. }| {
        let factors = || value.iter().flatten();
        let degree: usize = factors().map(|(f, exponent, _)| (f.len() - 1) * exponent).sum();
        let roots: usize = factors().map(|(f, exponent, m)| (f.len() - 1) * exponent / m).sum();
        let highest = factors().map(|factor| factor.2).max();
        (value.is_some(), degree, roots, std::cmp::Reverse((highest, description.zero.len())))
    });
    Ok(cases)
}

/// The invariant factors other than 1, the longest first, and the classes of eigenvalues.
pub(super) type Jordan = (Vec<Vec<IntegerPoly>>, Vec<Class>);

/// The pieces with their classes, as pieces whose formulas mean the same in each place: first one for each class that any
/// has, and then the invariant factors.
fn with_classes(context: &Context, coarse: Vec<Piece<()>>) -> Result<(Vec<Class>, Vec<Piece<()>>)> {
    let count = coarse.first().map_or(0, |piece| piece.formulas.len());
    let mut parts = Vec::new();
    let mut kinds: Vec<Class> = Vec::new();
    for Piece { segment, mut formulas, .. } in coarse {
        formulas.retain(|factor| factor.len() > 1);
        for (segment, own) in classes(context, segment, &formulas)? {
            let is_new = |class: &&Class| kinds.iter().all(|kind| kind.sizes != class.sizes);
            kinds.extend(own.iter().filter(is_new).cloned().gather::<Vec<_>>());
            parts.push((segment, own, formulas.clone()));
        }
    }
    let one = vec![context.ring.one()];
    let piece = |(segment, own, factors): (Segment, Vec<Class>, Vec<_>)| {
        let poly = |kind: &Class| {
            let class = own.iter().find(|class| class.sizes == kind.sizes);
            class.map_or(&one, |class| &class.poly).clone()
        };
        let all = kinds.iter().map(poly).chain(factors);
        let mut formulas: Vec<_> =
            all.map(|f| simplest_multiple(context, &segment, f)).gather::<Result<_>>()?;
        formulas.resize(kinds.len() + count, one.clone());
        Ok(Piece { segment, formulas, source: None })
    };
    let pieces = parts.into_iter().map(piece).gather::<Result<_>>()?;
    Ok((kinds, pieces))
}

/// The cells of a pencil with this determinant, those with the fewest eigenvalues first.
pub(super) fn jordan_cases(
    context: &Context,
    pencil: &Pencil,
    determinant: &Vec<IntegerPoly>,
    assumed: &Assumed,
) -> Result<Vec<Case<Jordan>>> {
    let mut coarse = context.stage(SPLITTING, || {
        invariant_factors(context, segments(context, assumed)?, pencil, determinant)
    })?;
    let count = coarse.iter().map(|piece| piece.formulas.len()).max().unwrap_or(0);
    coarse.iter_mut().for_each(|piece| piece.formulas.resize(count, vec![context.ring.one()]));
    // Each needless piece would be divided again, so they are joined before that too.
    settle(context, &mut coarse, &|_, _| Ok(false))?;
    context.stage(JOINING, || join(context, &mut coarse, assumed))?;
    let (kinds, mut pieces) = context.stage(SPLITTING, || with_classes(context, coarse))?;
    settle(context, &mut pieces, &|_, _| Ok(false))?;
    context.stage(JOINING, || join(context, &mut pieces, assumed))?;
    let described = |Piece { segment, formulas, .. }: &Piece<()>| {
        let (polys, factors) = formulas.split_at(kinds.len());
        let present = kinds.iter().zip(polys).filter(|(_, poly)| poly.len() > 1);
        let own = present.map(|(kind, poly)| Class { poly: poly.clone(), ..kind.clone() }).gather();
        let factors = factors.iter().filter(|factor| factor.len() > 1).cloned().gather();
        case(context, segment, formulas, (factors, own))
    };
    let mut cases = pieces.iter().map(described).gather::<Result<Vec<Case<Jordan>>>>()?;
    cases.order_by_key(|Case { description, value: (factors, classes), .. }| {
        let eigenvalues: usize = classes.iter().map(|own| (own.poly.len() - 1) / own.power).sum();
        (eigenvalues, factors[0].len(), std::cmp::Reverse(description.zero.len()))
    });
    Ok(cases)
}
