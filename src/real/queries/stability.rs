//! Asking where a polynomial or a matrix is stable.

use super::location::{Counts, Stability, Verdicts, location};
use crate::base::error::{Error, Result};
use crate::base::gather::Both;
use crate::base::options::Options;
use crate::matrix::{Matrix, ScaledMatrix};
use crate::poly::{MultivariateRing, ParametricPoly, Sparse, dense, first_of_one_ring};
use crate::real::contour::{Contour, on_axis};
use crate::real::hurwitz::{Complex, Hurwitz};
use crate::real::semisimple::Adjugate;
use crate::real::space::Space;
use crate::region::{Cases, Condition, Detail, Frame, Region, Relation, RootLocation};
use crate::ring::Ring;
use crate::sparse::MultivariatePoly;

#[derive(Clone, Debug)]
enum Subject<K: Ring> {
    /// The real and the imaginary part.
    Polynomial([ParametricPoly<K>; 2]),
    Matrix(ScaledMatrix<K>),
}

/// A request for where the complex roots lie, at every real value of the parameters.
///
/// The stable region is the half-plane Re x < 0, unless it is the [`disc`](Self::disc) or has a [`bound`](Self::bound).
/// Where a leading coefficient vanishes, the polynomial that is left is classified.
///
/// ```
/// use subresultant::{Integers, Options, Stability, StabilityQuery, parse_parametric};
///
/// let f = &parse_parametric(&Integers, "x*(x + 1)*(x + 2) + K")?[0];
/// let answer = StabilityQuery::new(f).verdicts(&Options::new())?;
/// assert_eq!(answer.cases()[0].region().to_string(), "K > 0, K < 6");
/// assert_eq!(answer.case_at(&[6.into()])?.unwrap().value(), &Stability::Marginal);
/// # Ok::<(), subresultant::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct StabilityQuery<K: Ring> {
    subject: Subject<K>,
    is_disc: bool,
    bound: Option<[Sparse<K>; 2]>,
    assumed: Vec<Region<K>>,
}

/// A query with its polynomial and its assumptions worked out.
struct Prepared<K: Ring> {
    parts: [ParametricPoly<K>; 2],
    contour: Contour<Sparse<K>>,
    assumed: Region<K>,
}

impl<K: Ring> Prepared<K> {
    /// The real parts and then the imaginary ones, equally many.
    fn coefficients(&self) -> [Vec<Sparse<K>>; 2] {
        let length = self.parts.iter().map(|f| f.coefficients().len()).max().unwrap_or(0);
        self.parts
            .each_ref()
            .map_both(|f| dense::padded(f.ring(), f.coefficients().to_vec(), length))
    }

    fn hurwitz(&self, space: &mut Space<K>) -> Hurwitz {
        // This only tells the search for witnesses where to plant roots.
        space.polynomial(&self.parts[0]);
        let parts = space.together(&self.coefficients().concat());
        let bound = space.together(&self.contour.bound).try_into().expect("there were two");
        Hurwitz::new(
            Complex::new(&space.pool, parts),
            Contour { is_circle: self.contour.is_circle, bound },
        )
    }
}

impl<K: Ring> StabilityQuery<K> {
    fn about(subject: Subject<K>) -> Self {
        Self { subject, is_disc: false, bound: None, assumed: Vec::new() }
    }

    /// A request about a polynomial with real coefficients.
    pub fn new(f: &ParametricPoly<K>) -> Self {
        Self::complex(f, &f.sibling(Vec::new()))
    }

    /// A request about the polynomial `real` + i·`imaginary`.
    pub fn complex(real: &ParametricPoly<K>, imaginary: &ParametricPoly<K>) -> Self {
        Self::about(Subject::Polynomial([real.clone(), imaginary.clone()]))
    }

    /// A request about the eigenvalues of a real square matrix.
    pub fn of_matrix(matrix: &Matrix<MultivariateRing<K>>) -> Self {
        Self::of_scaled(ScaledMatrix::whole(matrix.clone()))
    }

    /// The denominator must vanish nowhere on what will be assumed.
    pub(crate) fn of_scaled(matrix: ScaledMatrix<K>) -> Self {
        Self::about(Subject::Matrix(matrix))
    }

    /// Whether the stable region is the disc |x| < 1, as for a sampled system.
    pub fn disc(self, is_disc: bool) -> Self {
        Self { is_disc, ..self }
    }

    /// Makes the stable region Re x < B, or |x| < B, for a fraction B in the parameters. It is assumed that the denominator
    /// is not zero, and that a radius is positive.
    pub fn bound(
        self,
        numerator: MultivariatePoly<K::Element>,
        denominator: MultivariatePoly<K::Element>,
    ) -> Self {
        Self { bound: Some([numerator, denominator]), ..self }
    }

    /// Covers only the real points of this region. Several regions are intersected.
    pub fn assuming(mut self, region: Region<K>) -> Self {
        self.assumed.push(region);
        self
    }

    /// The contour, and what it assumes.
    fn contour(&self, ring: &MultivariateRing<K>) -> Result<(Contour<Sparse<K>>, Region<K>)> {
        let usual = [ring.integer(self.is_disc.into()), ring.one()];
        let [above, below] = self.bound.clone().unwrap_or(usual);
        [&above, &below].into_iter().try_for_each(|p| ring.require_own(p))?;
        let bound = [ring.mul(&above, &below), ring.mul(&below, &below)];
        let mut needs = vec![match self.is_disc {
            true => Condition::new(bound[0].clone(), Relation::Greater),
            false => Condition::new(below, Relation::Unequal),
        }];
        let numeric = Region::real(ring, needs.extract_if(.., |one| one.polynomial.is_constant()))?;
        if !numeric.contains(&vec![ring.base().zero(); ring.variables().len()])? {
            return Err(Error::invalid(
                "a bound needs a denominator that is not zero, and a radius must be positive",
            ));
        }
        needs.retain(|one| !self.assumed.iter().any(|region| region.states(one.as_ref())));
        Ok((Contour { is_circle: self.is_disc, bound }, Region::real(ring, needs)?))
    }

    fn prepared(&self, options: &Options) -> Result<Prepared<K>> {
        let parts = match &self.subject {
            Subject::Polynomial(parts) => parts.clone(),
            Subject::Matrix(matrix) => {
                [matrix.determinant(options)?, matrix.numerator.polynomial(Vec::new())]
            }
        };
        let ring = first_of_one_ring(&parts)?.ring();
        let (contour, needs) = self.contour(ring)?;
        let assumed = Region::intersection(ring, &[&self.assumed[..], &[needs]].concat(), true)?;
        Ok(Prepared { parts, contour, assumed })
    }

    /// The bound in text, unless it is the usual one.
    pub(crate) fn bound_text(&self, ring: &MultivariateRing<K>) -> Option<String> {
        let [above, below] =
            self.bound.as_ref()?.each_ref().map_both(|p| ring.display(p).to_string());
        let grouped = |text: &String| {
            if text.contains([' ', '*', '/']) { format!("({text})") } else { text.clone() }
        };
        Some(if below == "1" { above } else { format!("{}/{}", grouped(&above), grouped(&below)) })
    }

    /// A frame whose title ends in the stable region, after a `joint`.
    fn frame(&self, prepared: &Prepared<K>, what: &str, joint: Option<&str>) -> Frame<K> {
        let like = &prepared.parts[0];
        let mut frame = Frame::new(what, like, prepared.assumed.clone());
        let (variable, bound) = (like.variable(), self.bound_text(like.ring()));
        frame.title += &match (joint, self.is_disc) {
            (None, _) => String::new(),
            (Some(joint), true) => {
                format!(", {joint} |{variable}| < {}", bound.as_deref().unwrap_or("1"))
            }
            (Some(joint), false) => {
                format!(", {joint} Re {variable} < {}", bound.as_deref().unwrap_or("0"))
            }
        };
        frame
    }

    fn classified(
        &self,
        only: Option<Stability>,
        options: &Options,
    ) -> Result<Cases<K, Stability>> {
        let prepared = self.prepared(options)?;
        let frame = self.frame(
            &prepared,
            "stability",
            (self.is_disc || self.bound.is_some()).then_some("as"),
        );
        let mut space = Space::new(&prepared.assumed, options)?;
        let hurwitz = prepared.hurwitz(&mut space);
        let mut matrix = None;
        if let Subject::Matrix(ScaledMatrix { numerator, denominator }) = &self.subject
            && only != Some(Stability::Stable)
        {
            let all =
                [numerator.square("stability needs")?, std::slice::from_ref(denominator)].concat();
            let mut entries = space.together(&all);
            let denominator = entries.pop().expect("it was put last");
            matrix = Some(Adjugate::new(entries, denominator));
        }
        let query = Verdicts { hurwitz, matrix, only };
        let mut table = space.classify(frame, &query, |&verdict| verdict)?;
        if let Some(only) = only {
            table.retain(|case| case.value == only);
            table.frame.is_complete = false;
            if let Detail::Line(line) = &mut table.frame.detail {
                line.intervals.retain(|own| table.cases.iter().any(|case| case.group == own.group));
            }
        } else if table.frame.axes.is_empty() {
            let counts = space.classify(table.frame.clone(), &Counts(query.hurwitz), location)?;
            table.frame.detail =
                counts.iter().find_map(|case| case.value).map_or(Detail::None, Detail::Location);
        }
        Ok(table)
    }

    /// The verdicts, each with exact conditions for its regions and their boundaries.
    ///
    /// The budget is used as for [`RootQuery::cases`](crate::RootQuery::cases).
    ///
    /// # Errors
    /// [`Error::InvalidInput`] for a matrix that is not square, or a bound that can be none; [`Error::RingMismatch`]; those of
    /// [`Region::real`]; a limit or cancellation.
    pub fn verdicts(&self, options: &Options) -> Result<Cases<K, Stability>> {
        self.classified(None, options)
    }

    /// The cases of one verdict alone, with only the work that they need. Those of [`Stability::Stable`] are as a rule one
    /// conjunction, in any number of parameters.
    ///
    /// # Errors
    /// As for [`verdicts`](Self::verdicts).
    pub fn only(&self, verdict: Stability, options: &Options) -> Result<Cases<K, Stability>> {
        self.classified(Some(verdict), options)
    }

    /// The numbers of roots on each side, from the most inside to the fewest. They are `None` where the polynomial is zero.
    ///
    /// # Errors
    /// As for [`verdicts`](Self::verdicts).
    pub fn counts(&self, options: &Options) -> Result<Cases<K, Option<RootLocation>>> {
        let prepared = self.prepared(options)?;
        let mut space = Space::new(&prepared.assumed, options)?;
        let query = Counts(prepared.hurwitz(&mut space));
        space.classify(self.frame(&prepared, "roots", Some("against")), &query, location)
    }

    /// Two real polynomials whose common real roots w give the roots on the boundary, such as the frequency at which a
    /// loop starts to oscillate. [`RootQuery`](crate::RootQuery) finds those.
    ///
    /// The root is B + iw for a half-plane, and B·(1 + iw)/(1 − iw) for a disc. There, −B is a root where both lose
    /// the degree of the polynomial that was asked about.
    ///
    /// # Errors
    /// As for [`verdicts`](Self::verdicts).
    pub fn on_boundary(&self, options: &Options) -> Result<[ParametricPoly<K>; 2]> {
        let prepared = self.prepared(options)?;
        let like = &prepared.parts[0];
        let ring = like.ring();
        let [real, imaginary] = prepared
            .coefficients()
            .map_both(|part| prepared.contour.straightened(ring, &part, options));
        Ok(on_axis(ring, &real?, &imaginary?).map_both(|f| like.sibling(dense::trimmed(ring, f))))
    }
}
