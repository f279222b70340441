//! An oracle for real answers that shares no code with the library: Sturm's theorem over ℚ(√2).

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg};

use subresultant::{BigRational, MultivariatePoly};

/// r + s·√2.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Surd(BigRational, BigRational);

fn fraction(above: i64, below: i64) -> BigRational {
    BigRational::new(above.into(), below.into())
}

impl Surd {
    /// (r + s·√2)/below.
    pub fn new(r: i64, s: i64, below: i64) -> Self {
        Self(fraction(r, below), fraction(s, below))
    }

    pub fn is_rational(&self) -> bool {
        self.1 == BigRational::default()
    }

    fn norm(&self) -> BigRational {
        &self.0 * &self.0 - &self.1 * &self.1 * fraction(2, 1)
    }

    pub fn sign(&self) -> Ordering {
        let zero = BigRational::default();
        // The part of the greater size decides.
        if self.norm() > zero { self.0.cmp(&zero) } else { self.1.cmp(&zero) }
    }

    fn inverse(&self) -> Self {
        Self(&self.0 / self.norm(), -&self.1 / self.norm())
    }

    /// The value of a polynomial at a point.
    pub fn value(p: &MultivariatePoly<BigRational>, point: &[Self]) -> Self {
        p.terms().fold(Self::default(), |sum, (exponents, c)| {
            let powers = point.iter().zip(exponents).flat_map(|(x, e)| (0..e).map(move |_| x));
            &sum + &powers.fold(Self(c.clone(), BigRational::default()), |term, x| &term * x)
        })
    }
}

impl Add for &Surd {
    type Output = Surd;

    fn add(self, other: Self) -> Surd {
        Surd(&self.0 + &other.0, &self.1 + &other.1)
    }
}

impl Mul for &Surd {
    type Output = Surd;

    fn mul(self, other: Self) -> Surd {
        let rational = &self.0 * &other.0 + &self.1 * &other.1 * fraction(2, 1);
        Surd(rational, &self.0 * &other.1 + &self.1 * &other.0)
    }
}

impl Neg for &Surd {
    type Output = Surd;

    fn neg(self) -> Surd {
        Surd(-&self.0, -&self.1)
    }
}

/// Coefficients, constant term first, without zeros at the end.
pub type Poly = Vec<Surd>;

pub fn trimmed(mut f: Poly) -> Poly {
    while f.pop_if(|lead| lead.sign().is_eq()).is_some() {}
    f
}

fn derivative(f: &[Surd]) -> Poly {
    (0..).zip(f).skip(1).map(|(power, c)| c * &Surd::new(power, 0, 1)).collect()
}

/// The quotient and the remainder.
fn divide(f: &[Surd], g: &[Surd]) -> (Poly, Poly) {
    let mut rest = f.to_vec();
    let mut quotient = vec![Surd::default(); (f.len() + 1).saturating_sub(g.len())];
    for shift in (0..quotient.len()).rev() {
        quotient[shift] = &rest[shift + g.len() - 1] * &g[g.len() - 1].inverse();
        for (entry, c) in rest[shift..].iter_mut().zip(g) {
            *entry = &*entry + &-&(&quotient[shift] * c);
        }
    }
    (quotient, trimmed(rest))
}

pub fn gcd(f: &[Surd], g: &[Surd]) -> Poly {
    if g.is_empty() { f.to_vec() } else { gcd(g, &divide(f, g).1) }
}

/// The number of distinct real roots of a non-zero `f` that are greater than `bound`, if there is one.
pub fn count_above(f: &[Surd], bound: Option<&Surd>) -> usize {
    let square_free = divide(f, &gcd(f, &derivative(f))).0;
    let mut chain = vec![square_free.clone(), derivative(&square_free)];
    while let [.., before, last] = &chain[..]
        && !last.is_empty()
    {
        chain.push(divide(before, last).1.iter().map(|c| -c).collect());
    }
    chain.pop();
    let variations = |sign: &dyn Fn(&Poly) -> Ordering| {
        let signs: Vec<Ordering> = chain.iter().map(sign).filter(|sign| sign.is_ne()).collect();
        signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
    };
    let far_right = |g: &Poly| g[g.len() - 1].sign();
    let at_bound = |g: &Poly| match bound {
        Some(x) => g.iter().rev().fold(Surd::default(), |sum, c| &(&sum * x) + c).sign(),
        None if g.len().is_multiple_of(2) => far_right(g).reverse(),
        None => far_right(g),
    };
    variations(&at_bound) - variations(&far_right)
}

/// The multiplicities of the real roots of a non-zero `f`, the largest first.
pub fn real_pattern(f: &[Surd]) -> Vec<usize> {
    let mut pattern = vec![0; count_above(f, None)];
    let mut layer = f.to_vec();
    while layer.len() > 1 {
        pattern[..count_above(&layer, None)].iter_mut().for_each(|m| *m += 1);
        layer = gcd(&layer, &derivative(&layer));
    }
    pattern
}

#[test]
fn the_oracle_counts_planted_roots() {
    // (x − √2)²·(x + 1)·(x² + 1).
    let f = [(2, 0), (2, -2), (3, -2), (3, -2), (1, -2), (1, 0)].map(|(r, s)| Surd::new(r, s, 1));
    assert_eq!(real_pattern(&f), [2, 1]);
    let counts =
        [(-2, 0), (-1, 0), (0, 1)].map(|(r, s)| count_above(&f, Some(&Surd::new(r, s, 1))));
    assert_eq!(counts, [2, 1, 0]);
}
