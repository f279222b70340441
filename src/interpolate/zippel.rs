//! Zippel's interpolation: one variable at a time, assuming that what vanished once is absent.

use super::SampleField;
use crate::base::error::Result;
use crate::base::random::Random;
use crate::poly::dense::{self, Dense};
use crate::ring::{Field, Ring};

/// The points start·ratioⁱ for i < count, coordinate by coordinate.
pub(crate) struct Line<F: Ring> {
    pub(crate) start: Dense<F>,
    pub(crate) ratio: Dense<F>,
    pub(crate) count: usize,
}

/// Some unknown polynomials that can be evaluated.
pub(crate) trait BlackBox<F: Ring> {
    /// All their values at each point of the line, or `None` if any point is unlucky.
    fn values(&self, line: &Line<F>) -> Result<Option<Vec<Dense<F>>>>;
}

/// One polynomial, as exponents and coefficients.
pub(crate) type Terms<E> = Vec<(Vec<u64>, E)>;

/// Solves Σⱼ cⱼ·nodeⱼ^(i+1) = valueᵢ for the cⱼ, in O(n²) operations.
struct Vandermonde<F: Ring> {
    nodes: Dense<F>,
    /// Π (z − nodeⱼ).
    master: Dense<F>,
    weights: Dense<F>,
}

impl<F: Field> Vandermonde<F> {
    /// The nodes are the monomials of `terms` at `point`. `None` if two coincide or one is zero.
    fn new<E>(field: &F, terms: &Terms<E>, point: &[F::Element]) -> Option<Self> {
        let node = |(exponents, _): &(Vec<u64>, E)| {
            exponents
                .iter()
                .zip(point)
                .filter(|(e, _)| **e > 0)
                .fold(field.one(), |node, (&e, x)| field.mul(&node, &field.pow(x, e)))
        };
        let nodes: Dense<F> = terms.iter().map(node).collect();
        let master =
            nodes.iter().fold(vec![field.one()], |master, node| times_linear(field, master, node));
        let slope = dense::derivative(field, &master);
        let weights = nodes
            .iter()
            .map(|node| field.inverse(&field.mul(node, &dense::evaluate(field, &slope, node))));
        Some(Self { weights: weights.collect::<Option<_>>()?, nodes, master })
    }

    /// `None` when a further value contradicts the solution, so that some monomial is missing.
    fn solve(&self, field: &F, values: &[F::Element]) -> Option<Dense<F>> {
        let dot = |master: &[F::Element], values: &[F::Element]| {
            let mut sum = field.zero();
            master.iter().zip(values).for_each(|(m, value)| field.add_mul(&mut sum, m, value));
            sum
        };
        if values.len() >= self.master.len() && !field.is_zero(&dot(&self.master, values)) {
            return None;
        }
        let numerator: Dense<F> =
            (1..self.master.len()).map(|k| dot(&self.master[k..], values)).collect();
        let solution = self.nodes.iter().zip(&self.weights);
        Some(
            solution
                .map(|(node, weight)| field.mul(&dense::evaluate(field, &numerator, node), weight))
                .collect(),
        )
    }
}

/// f·(z − root).
fn times_linear<F: Ring>(field: &F, mut f: Dense<F>, root: &F::Element) -> Dense<F> {
    let opposite = field.neg(root);
    f.insert(0, field.zero());
    for k in 1..f.len() {
        let (lower, upper) = f.split_at_mut(k);
        field.add_mul(&mut lower[k - 1], &opposite, &upper[0]);
    }
    f
}

/// Finds the coefficients of polynomials whose monomials are known.
pub(super) struct KnownSupport<F: Ring> {
    systems: Vec<Vandermonde<F>>,
    pub(super) line: Line<F>,
}

impl<F: SampleField> KnownSupport<F> {
    /// The monomials use only the variables for which `varies` holds; the others stay at `anchor`.
    pub(super) fn new<E>(
        field: &F,
        polys: &[Terms<E>],
        anchor: &[F::Element],
        varies: impl Fn(usize) -> bool,
        random: &mut Random,
    ) -> Option<Self> {
        let ratio: Dense<F> = (0..anchor.len())
            .map(|v| if varies(v) { field.sample(random) } else { field.one() })
            .collect();
        let start = (0..anchor.len())
            .map(|v| if varies(v) { &ratio[v] } else { &anchor[v] }.clone())
            .collect();
        let systems = polys
            .iter()
            .map(|terms| Vandermonde::new(field, terms, &ratio))
            .collect::<Option<_>>()?;
        let count = polys.iter().map(Vec::len).max().unwrap_or(0);
        Some(Self { systems, line: Line { start, ratio, count } })
    }

    /// The coefficients of all the polynomials, in one list.
    pub(super) fn coefficients(
        &self,
        field: &F,
        unknown: &impl BlackBox<F>,
    ) -> Result<Option<Dense<F>>> {
        let values = unknown
            .values(&self.line)?
            .filter(|rows| rows.iter().all(|row| row.len() == self.systems.len()));
        Ok(values.and_then(|rows| {
            let solve = |(number, system): (usize, &Vandermonde<F>)| {
                system.solve(field, &rows.iter().map(|row| row[number].clone()).collect::<Vec<_>>())
            };
            Some(self.systems.iter().enumerate().map(solve).collect::<Option<Vec<_>>>()?.concat())
        }))
    }
}

/// The polynomials in the box, given a bound on their degree in each variable, or `None` after bad luck.
pub(crate) fn interpolate<F: SampleField>(
    field: &F,
    unknown: &impl BlackBox<F>,
    degrees: &[u64],
    random: &mut Random,
) -> Result<Option<Vec<Terms<F::Element>>>> {
    let anchor = field.sample_point(degrees.len(), random);
    let line = Line { start: anchor.clone(), ratio: vec![field.one(); degrees.len()], count: 1 };
    let Some(values) = unknown.values(&line)?.and_then(|mut rows| rows.pop()) else {
        return Ok(None);
    };
    let constant = |value| {
        if field.is_zero(&value) { Vec::new() } else { vec![(vec![0; degrees.len()], value)] }
    };
    let mut polys: Vec<Terms<F::Element>> = values.into_iter().map(constant).collect();
    for (variable, &degree) in degrees.iter().enumerate().filter(|(_, degree)| **degree > 0) {
        let Some(mut support) = KnownSupport::new(field, &polys, &anchor, |v| v < variable, random)
        else {
            return Ok(None);
        };
        // Newton's interpolation of each known term's coefficient in this variable.
        let mut lifted: Vec<Dense<F>> =
            polys.iter().flatten().map(|(_, c)| vec![c.clone()]).collect();
        let mut basis = times_linear(field, vec![field.one()], &anchor[variable]);
        for _ in 0..degree {
            let at = field.sample(random);
            support.line.start[variable] = at.clone();
            let scale = field.inverse(&dense::evaluate(field, &basis, &at));
            let (Some(scale), Some(values)) = (scale, support.coefficients(field, unknown)?) else {
                return Ok(None);
            };
            let mut changed = false;
            for (poly, value) in lifted.iter_mut().zip(values) {
                let step =
                    field.mul(&field.sub(&value, &dense::evaluate(field, poly, &at)), &scale);
                if !field.is_zero(&step) {
                    *poly = dense::add(field, dense::scaled(field, &basis, &step), poly);
                    changed = true;
                }
            }
            if !changed {
                break;
            }
            basis = times_linear(field, basis, &at);
        }
        let mut lifted = lifted.into_iter();
        for terms in &mut polys {
            for ((exponents, _), poly) in std::mem::take(terms).into_iter().zip(&mut lifted) {
                for (power, c) in (0..).zip(poly).filter(|(_, c)| !field.is_zero(c)) {
                    let mut exponents = exponents.clone();
                    exponents[variable] = power;
                    terms.push((exponents, c));
                }
            }
        }
    }
    Ok(Some(polys))
}

/// The terms of Σ polysⱼ·vʲ, for a variable v that they lack.
pub(crate) fn with_powers<E: Clone>(polys: &[Terms<E>], variable: usize) -> Terms<E> {
    let mut all = Vec::new();
    for (power, terms) in (0..).zip(polys) {
        all.extend(terms.iter().cloned().map(|(mut exponents, c)| {
            exponents[variable] = power;
            (exponents, c)
        }));
    }
    all
}
