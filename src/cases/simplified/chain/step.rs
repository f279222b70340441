//! One step of the paper's chain: from gcd(F₀, …, Fᵢ₋₁) to gcd(F₀, …, Fᵢ).
//!
//! Where the first gcd has degree k and is R_θ, the generalized Sylvester theorem makes the second
//! R_(θ,j), for the greatest j ≤ k with r_(θ,j) ≠ 0. So the step tries j = k, k − 1, …, and stops as soon
//! as the part where all those have vanished is proved empty. The rest of the table is never computed.

use std::ops::RangeInclusive;
use std::rc::Rc;

use super::resultant::factored_resultant;
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::Algorithm;
use crate::cases::simplified::context::{Context, total_size};
use crate::cases::simplified::decide::{Product, Split};
use crate::cases::simplified::decide::{Proved, Segment};
use crate::cases::simplified::describe::simplest_multiple;
use crate::cases::tracked::Tracked;
use crate::poly::{IntegerPoly, Polynomials};
use crate::ring::{PrimeRing, Ring};
use crate::subresultant::{MultiIndex, System, compute};

pub(in crate::cases) type Operand = Tracked<PrimeRing>;

/// The gcd of the polynomials so far, on a segment where lc(F₀) and r_θ are not zero.
pub(in crate::cases) struct Prefix {
    /// F₀, and each Fᵢ with θᵢ > 0. The others give no rows.
    pub(in crate::cases) polys: Vec<Operand>,
    pub(in crate::cases) theta: Vec<usize>,
    /// R_θ, or 1 if that has degree 0.
    pub(in crate::cases) gcd: Vec<IntegerPoly>,
}

/// What became of one part of a segment.
pub(in crate::cases) enum Fate {
    Gcd(Rc<Prefix>),
    /// A parameter was solved for. With fewer left, starting again is cheaper than going on.
    Solved,
}

impl Prefix {
    pub(in crate::cases) fn new(base: Operand) -> Rc<Self> {
        Rc::new(Self { gcd: base.poly.clone(), polys: vec![base], theta: Vec::new() })
    }

    pub(in crate::cases) fn degree(&self) -> usize {
        self.gcd.len() - 1
    }

    pub(in crate::cases) fn system<'a>(&'a self, context: &'a Context) -> System<'a, Polynomials> {
        System::new(context.ring, self.polys.iter().map(|f| f.poly.as_slice()))
    }

    /// The gcd as a new F₀, if that is simpler. Otherwise nesting determinants would swell them.
    pub(in crate::cases) fn rebased(
        self: Rc<Self>,
        context: &Context,
        segment: &Segment,
    ) -> Result<Rc<Self>> {
        let is_recursive = context.options.algorithm == Algorithm::Recursive;
        if self.theta.is_empty() {
            return Ok(self);
        }
        if !self.polys[0].multipliers.is_empty() {
            return Ok(if is_recursive { Self::new(self.combination(context)?) } else { self });
        }
        let gcd = simplest_multiple(context, segment, self.gcd.clone())?;
        let is_simpler = total_size(&gcd) <= total_size(self.polys.iter().flat_map(|f| &f.poly));
        Ok(if is_simpler || is_recursive { Self::new(Operand::plain(gcd)) } else { self })
    }

    /// Takes in a trimmed polynomial, whose θᵢ, the drop in the degree of the gcd, is known to lie in `drops`.
    pub(in crate::cases) fn extend(
        self: &Rc<Self>,
        context: &Context,
        segment: Segment,
        next: &Operand,
        drops: RangeInclusive<usize>,
    ) -> Result<Vec<(Segment, Fate)>> {
        let least = *drops.start();
        let start = segment.clone();
        let mut descent = Descent { prefix: self, next, least, computed: Vec::new(), batch: 1 };
        let mut remaining = vec![segment];
        let mut outcomes = Vec::new();
        // The r_δ that have vanished on `remaining`, and the coefficients of the last R_δ.
        let (mut vanished, mut last) = (Vec::new(), Vec::new());
        for drop in drops.rev() {
            if remaining.is_empty() {
                break;
            }
            let (pivot, subresultant) = descent.at(context, drop)?;
            // Some drop in the range must occur, so if the last cannot, what remains is empty.
            if drop == least && pivot.iter().any(IntegerPoly::is_zero) {
                break;
            }
            // Where this pivot and the earlier ones vanish, so do these.
            let lower = &subresultant[..subresultant.len() - 1];
            let extended = self.with(next, drop, &subresultant);
            for segment in std::mem::take(&mut remaining) {
                let Split { nonzero, zero } = match drop == least {
                    true => Split { nonzero: vec![segment], zero: Vec::new() },
                    false => segment.split(context, &pivot, lower)?,
                };
                for mut segment in nonzero {
                    segment.restate(context, &start, &vanished, &last, &pivot)?;
                    outcomes.push((segment, Fate::Gcd(extended.clone())));
                }
                for segment in zero {
                    match segment.proved() == Proved::Closure
                        && segment.solved().len() > start.solved().len()
                    {
                        true => outcomes.push((segment, Fate::Solved)),
                        false => remaining.push(segment),
                    }
                }
            }
            // The factors of a product do not vanish one by one.
            if let [whole] = pivot.as_slice() {
                last = [lower, &pivot[..]].concat();
                vanished.push(whole.clone());
            }
        }
        Ok(outcomes)
    }

    fn with(self: &Rc<Self>, next: &Operand, drop: usize, gcd: &[IntegerPoly]) -> Rc<Self> {
        if drop == 0 {
            return self.clone();
        }
        Rc::new(Self {
            polys: [&self.polys[..], std::slice::from_ref(next)].concat(),
            theta: [&self.theta[..], &[drop]].concat(),
            gcd: gcd.to_vec(),
        })
    }
}

/// The R_(θ,j) for decreasing j, computed a few at a time.
struct Descent<'a> {
    prefix: &'a Prefix,
    next: &'a Operand,
    least: usize,
    /// Those that come next, the last first.
    computed: Vec<Vec<IntegerPoly>>,
    batch: usize,
}

impl Descent<'_> {
    /// r_(θ,j), and R_(θ,j) at its formal degree or 1 if that is 0. Each j is asked for once.
    fn at(&mut self, context: &Context, drop: usize) -> Result<(Product, Vec<IntegerPoly>)> {
        let Prefix { polys, theta, gcd } = self.prefix;
        let one = vec![context.ring.one()];
        let is_coprime = drop == self.prefix.degree();
        // The last possible drop needs no test, so its pivot is the empty product.
        if drop == 0 || is_coprime && drop == self.least {
            return Ok((Vec::new(), if drop == 0 { gcd.clone() } else { one }));
        }
        if is_coprime
            && theta.is_empty()
            && let Some(product) = factored_resultant(context, gcd, &self.next.poly)?
        {
            return Ok((product, one));
        }
        let all = || polys.iter().chain([self.next]).map(|f| f.poly.as_slice());
        let system = System::new(context.ring, all());
        let index = |drop: usize| MultiIndex::new(theta.iter().copied().chain([drop]));
        if self.computed.is_empty() {
            // Each vanishing r_(θ,j) takes a dimension as a rule, so the parameters say how many will matter.
            self.batch = (2 * self.batch).max(1 + context.count_parameters(all().flatten()));
            let drops = (self.least.max(1)..=drop).rev().take(self.batch);
            self.computed =
                compute(&system, &drops.map(index).gather::<Vec<_>>(), context.options)?;
            self.computed.reverse();
        }
        let subresultant = system.formal(&index(drop), self.computed.pop().unwrap_or_default());
        let pivot = subresultant[subresultant.len() - 1..].to_vec();
        Ok((pivot, if is_coprime { one } else { subresultant }))
    }
}
