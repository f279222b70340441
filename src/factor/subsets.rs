//! Which subsets of an image's factors can make a true factor.

use crate::base::gather::Gather;

/// The degrees that a factor can have, given the factors of every image so far.
pub(super) struct PossibleDegrees(Vec<bool>);

impl PossibleDegrees {
    pub(super) fn new(degree: usize) -> Self {
        Self(vec![true; degree + 1])
    }

    /// Takes in a square-free image of the same degree, as the product of its factors of each degree.
    pub(super) fn restrict<E>(&mut self, groups: &[(usize, Vec<E>)]) {
        let mut sums: Vec<bool> = (0..self.0.len()).map(|k| k == 0).gather();
        for (degree, group) in groups {
            for _ in 0..(group.len() - 1) / degree {
                (*degree..sums.len()).rev().for_each(|k| sums[k] |= sums[k - degree]);
            }
        }
        self.0.iter_mut().zip(sums).for_each(|(possible, sum)| *possible &= sum);
    }

    pub(super) fn allows(&self, degree: usize) -> bool {
        self.0[degree]
    }

    pub(super) fn is_irreducible(&self) -> bool {
        !self.0[1..self.0.len() - 1].contains(&true)
    }
}

/// The next subset of `0..count` of the same size, or the first of the next size.
pub(super) fn advance(chosen: &mut Vec<usize>, count: usize) {
    let size = chosen.len();
    match (0..size).rfind(|&i| chosen[i] + size < count + i) {
        Some(i) => {
            let start = chosen[i] + 1;
            chosen[i..].iter_mut().zip(start..).for_each(|(slot, value)| *slot = value);
        }
        None => *chosen = (0..=size).gather(),
    }
}
