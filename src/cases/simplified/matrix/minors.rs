//! The minors of a pencil: all of them if they are few, and otherwise a sample that can be checked.
//!
//! A sample is the leading minors of U·M·V for a few random unimodular U and V. By the Cauchy–Binet formula, their gcd
//! is a multiple of the gcd Dₖ of all k × k minors of M. It is checked with their *borders*, the minors that have one more
//! row and column. If a k × k minor vanishes at a root to the least order possible, then its block splits off there, and
//! so some minor of its border does the same for k + 1. Hence if a sample gives Dₖ, its borders give Dₖ₊₁.

use super::pencil::Pencil;
use super::quotient::Poly;
use crate::base::error::{Limit, Result};
use crate::base::gather::Gather;
use crate::base::random::Random;
use crate::cases::simplified::context::{Context, push_new};
use crate::matrix::Echelon;
use crate::poly::{Guarded, IntegerPoly, Polynomials};
use crate::ring::{Exact, Ring};

/// A matrix of polynomials in x and the parameters together.
type Rows = Vec<Vec<IntegerPoly>>;

/// For each order from 1 up, the minors that border the leading one of the order before. The first is the leading one.
type Borders = Vec<Vec<IntegerPoly>>;

pub(super) struct Minors {
    with_x: Polynomials,
    rows: Rows,
    /// One for each mixture. With none, all the minors are listed.
    samples: Vec<Borders>,
}

/// Adds a random multiple of each later row to each row, and transposes the result.
fn mixed(ring: &Polynomials, mut rows: Rows, random: &mut Random) -> Rows {
    for own in 0..rows.len() {
        let (row, later) = rows[own..].split_first_mut().expect("the row is there");
        for other in later {
            let factor = ring.base().integer(random.signed(8));
            row.iter_mut()
                .zip(other)
                .for_each(|(p, q)| ring.add_assign(p, &ring.scale(q, &factor)));
        }
    }
    (0..rows.len()).map(|column| rows.iter().map(|row| row[column].clone()).gather()).gather()
}

/// Bareiss's elimination, whose entries at each step are the borders of its pivots so far.
fn borders(context: &Context, ring: &Polynomials, mut rows: Rows) -> Result<Borders> {
    Guarded::run(ring, context.options, |ring| {
        let mut all: Borders = Vec::new();
        let mut previous = ring.one();
        while let Some(place) = rows.iter().flatten().position(|p| !p.is_zero()) {
            let size = rows.len();
            rows.swap(0, place / size);
            rows.iter_mut().for_each(|row| row.swap(0, place % size));
            all.push(rows.concat());
            // The next minor would be the determinant, which is known.
            if size <= 2 {
                break;
            }
            let used = rows.remove(0);
            for row in &mut rows {
                let pairs = row.iter().zip(&used).skip(1);
                let cross =
                    pairs.map(|(p, q)| ring.sum_of_products(&[(&used[0], p)], &[(&row[0], q)]));
                *row = ring.divide_all(cross.gather(), &previous)?;
            }
            previous = used[0].clone();
        }
        Ok(all)
    })
}

impl Minors {
    /// With no `mixtures`, or for a small pencil, they are all the minors.
    pub(super) fn new(context: &Context, pencil: &Pencil, mixtures: usize) -> Result<Self> {
        /// It has at most 100 minors of one order, which are sparser than a sample's.
        const LARGEST_LISTED: usize = 5;
        let with_x = context.ring.with_main_variable();
        let flat = |row: &Vec<Poly>| row.iter().map(|f| with_x.flatten(f)).gather();
        let rows: Rows = pencil.rows.iter().map(flat).gather();
        let mut random = Random::new(mixtures as u64);
        let mut samples = Vec::new();
        while rows.len() > LARGEST_LISTED && samples.len() < mixtures {
            context.options.report("minors", samples.len(), Some(mixtures))?;
            let once = mixed(&with_x, rows.clone(), &mut random);
            samples.push(borders(context, &with_x, mixed(&with_x, once, &mut random))?);
        }
        Ok(Self { with_x, rows, samples })
    }

    pub(super) fn size(&self) -> usize {
        self.rows.len()
    }

    fn in_x<'a>(context: &Context, minors: impl Iterator<Item = &'a IntegerPoly>) -> Vec<Poly> {
        let mut distinct: Vec<IntegerPoly> = Vec::new();
        for minor in minors.filter(|minor| !minor.is_zero()) {
            push_new(&mut distinct, context.ring.normal_form(minor.clone()));
        }
        distinct.iter().map(|minor| context.ring.unflatten(minor)).gather()
    }

    /// Every minor of an order.
    fn all(&self, context: &Context, order: usize) -> Result<Vec<IntegerPoly>> {
        let size = self.size();
        let count = (0..order).fold(1.0, |count, k| count * (size - k) as f64 / (k + 1) as f64);
        context.options.require(Limit::Indices, count * count)?;
        let mut subsets: Vec<Vec<usize>> = vec![Vec::new()];
        for left in (0..order).rev() {
            let longer = |subset: Vec<usize>| {
                let first = subset.last().map_or(0, |last| last + 1);
                (first..size - left).map(move |next| [&subset[..], &[next]].concat())
            };
            subsets = subsets.into_iter().flat_map(longer).gather();
        }
        Guarded::run(&self.with_x, context.options, |ring| {
            let mut found = Vec::new();
            for (rows, columns) in subsets.iter().flat_map(|a| subsets.iter().map(move |b| (a, b)))
            {
                let row = |&i: &usize| columns.iter().map(|&j| self.rows[i][j].clone()).gather();
                found.extend(Echelon::new(ring, context.options).finish(rows.iter().map(row))?);
            }
            Ok(found)
        })
    }

    /// Minors of an order from 1 up, whose gcd is right if it divides the [`checks`](Self::checks), and if that of each
    /// lower order is right.
    pub(super) fn generators(&self, context: &Context, order: usize) -> Result<Vec<Poly>> {
        Ok(match self.samples.is_empty() {
            true => Self::in_x(context, self.all(context, order)?.iter()),
            false => Self::in_x(
                context,
                self.samples.iter().filter_map(|own| own.get(order - 1)?.first()),
            ),
        })
    }

    /// The borders of the generators of the order before.
    pub(super) fn checks(&self, context: &Context, order: usize) -> Vec<Poly> {
        Self::in_x(context, self.samples.iter().filter_map(|own| own.get(order - 1)).flatten())
    }
}
