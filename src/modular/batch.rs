//! One field at many points at once, so that a generic algorithm runs on vector kernels.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Montgomery, Slices, SmallField, WordField, kernels};
use crate::base::gather::Gather;
use crate::ring::{IntegralDomain, Pair, Ring};

/// The ring 𝔽ₚ × … × 𝔽ₚ, posing as a domain.
///
/// An algorithm takes one branch for all lanes. A lane for which a branch was wrong, because it was
/// zero where others were not, is marked as spoiled, and the caller computes it again alone.
/// Elements are in Montgomery form, and the empty vector is a zero that costs nothing.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Batch {
    field: SmallField,
    montgomery: Montgomery,
    lanes: usize,
    spoiled: Rc<RefCell<Vec<bool>>>,
}

impl Batch {
    pub(crate) fn new(field: SmallField, lanes: usize) -> Self {
        Self {
            field,
            montgomery: field.montgomery(),
            lanes,
            spoiled: Rc::new(RefCell::new(vec![false; lanes])),
        }
    }

    pub(crate) fn element(&self, mut residues: Vec<u32>) -> Vec<u32> {
        self.field.scale(&mut residues, self.field.radix());
        residues
    }

    pub(crate) fn residues(&self, mut element: Vec<u32>) -> Vec<u32> {
        element.resize(self.lanes, 0);
        self.field.scale(&mut element, self.montgomery.reduce(1));
        element
    }

    /// Gives up the lanes in which `a` is zero.
    pub(crate) fn assume_nonzero(&self, a: &[u32]) {
        for (lane, spoiled) in self.spoiled.borrow_mut().iter_mut().enumerate() {
            *spoiled |= a.get(lane).is_none_or(|&value| value == 0);
        }
    }

    pub(crate) fn spoiled_lanes(&self) -> Vec<usize> {
        (0..self.lanes).filter(|&lane| self.spoiled.borrow()[lane]).collect()
    }

    fn product(&self, a: &[u32], b: &[u32]) -> Vec<u32> {
        let mut product = vec![0; a.len().min(b.len())];
        kernels::add_product(&mut product, a, b, self.montgomery);
        product
    }

    /// The inverses of non-zero lanes, for one inversion and three products each.
    fn inverses(&self, values: &[u32]) -> Vec<u32> {
        if let &[value] = values {
            return vec![self.field.mul(
                &self.field.invert(self.montgomery.reduce(value.into())),
                &self.field.radix(),
            )];
        }
        let (low, high) = values.split_at(values.len() / 2);
        let mut products = self.product(low, high);
        products.extend(high.get(low.len()));
        let shared = self.inverses(&products);
        [
            &self.product(&shared[..low.len()], high),
            &self.product(&shared, low),
            &shared[low.len()..],
        ]
        .concat()
    }
}

fn count_zeros(a: &[u32]) -> usize {
    a.iter().fold(0u32, |count, &value| count + u32::from(value == 0)) as usize
}

impl Ring for Batch {
    type Element = Vec<u32>;

    fn integer(&self, n: i64) -> Vec<u32> {
        vec![self.field.mul(&self.field.integer(n), &self.field.radix()); self.lanes]
    }

    fn zero(&self) -> Vec<u32> {
        Vec::new()
    }

    fn is_zero(&self, a: &Vec<u32>) -> bool {
        let zeros = count_zeros(a);
        if 0 < zeros && zeros < a.len() {
            self.assume_nonzero(a);
        }
        zeros == a.len()
    }

    fn is_one(&self, a: &Vec<u32>) -> bool {
        let one = self.field.radix();
        !a.is_empty() && a.iter().all(|&value| value == one)
    }

    fn add_assign(&self, a: &mut Vec<u32>, b: &Vec<u32>) {
        a.resize(a.len().max(b.len()), 0);
        kernels::add(a, b, self.field.p);
    }

    fn negate(&self, a: &mut Vec<u32>) {
        self.field.scale(a, self.field.p - 1);
    }

    fn mul(&self, a: &Vec<u32>, b: &Vec<u32>) -> Vec<u32> {
        self.product(a, b)
    }

    fn add_mul(&self, sum: &mut Vec<u32>, a: &Vec<u32>, b: &Vec<u32>) {
        sum.resize(sum.len().max(a.len().min(b.len())), 0);
        kernels::add_product(sum, a, b, self.montgomery);
    }

    fn sum_of_products(&self, added: &[Pair<Vec<u32>>], subtracted: &[Pair<Vec<u32>>]) -> Vec<u32> {
        let mut sum = Vec::new();
        if let (&[(a, b)], &[(c, d)]) = (added, subtracted)
            && [a, b, c, d].iter().all(|factor| !factor.is_empty())
        {
            sum.resize(self.lanes, 0);
            kernels::cross(&mut sum, a, b, c, d, self.montgomery);
            return sum;
        }
        subtracted.iter().for_each(|(a, b)| self.add_mul(&mut sum, a, b));
        self.negate(&mut sum);
        added.iter().for_each(|(a, b)| self.add_mul(&mut sum, a, b));
        sum
    }
}

impl IntegralDomain for Batch {
    fn checked_div(&self, a: &Vec<u32>, b: &Vec<u32>) -> Option<Vec<u32>> {
        self.checked_div_all(std::slice::from_ref(a), b)?.pop()
    }

    fn checked_div_all(&self, values: &[Vec<u32>], divisor: &Vec<u32>) -> Option<Vec<Vec<u32>>> {
        self.assume_nonzero(divisor);
        let mut safe: Vec<u32> = divisor.iter().map(|&value| value.max(1)).collect();
        safe.resize(self.lanes, 1);
        let inverse = self.inverses(&safe);
        Some(values.iter().map(|value| self.product(value, &inverse)).gather())
    }
}
