//! Gcds and Jordan blocks for real parameters: the complex cases that have real points, with conditions shortened for those.

use super::which_case::WhichCase;
use crate::base::error::Result;
use crate::base::gather::Gather;
use crate::base::options::Options;
use crate::cases::{GcdFormula, GcdQuery, JordanForm, JordanQuery, ParametricGcd};
use crate::poly::{ParametricPoly, Sparse, first_of_one_ring};
use crate::real::space::{Space, complex_part};
use crate::region::{Cases, Frame, Region};
use crate::ring::{GcdDomain, Ring};

impl<K: GcdDomain> GcdQuery<'_, K> {
    /// The gcd at every *real* value of the parameters. The assumed regions may be real.
    ///
    /// It is the [simplified](Self::simplified) table, cut down to real points. That takes a second
    /// [`Options::budget`], and is as for [`RootQuery::cases`](crate::RootQuery::cases).
    ///
    /// ```
    /// use subresultant::{GcdQuery, Integers, Options, parse_parametric};
    ///
    /// let polys = parse_parametric(&Integers, "x^2 + a^2 + b^2; x")?;
    /// let answer = GcdQuery::new(&polys).real(&Options::new())?;
    /// assert_eq!(answer.cases()[0].region().to_string(), "a = 0, b = 0");
    /// # Ok::<(), subresultant::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`flat`](Self::flat) and [`Region::real`].
    pub fn real(&self, options: &Options) -> Result<ParametricGcd<K>> {
        let assumed =
            Region::intersection(first_of_one_ring(self.polys)?.ring(), &self.assumed, true)?;
        let mut complex = self.clone();
        complex.assumed = vec![complex_part(&assumed, self.polys)?];
        for_real_parameters(&complex.simplified(options)?, GcdFormula::gcd, &assumed, options)
    }
}

impl<K: GcdDomain> JordanQuery<K> {
    /// The Jordan forms at every *real* value of the parameters. The assumed regions may be real.
    ///
    /// It is the [complex](Self::cases) table cut down to real points, as for [`GcdQuery::real`].
    ///
    /// # Errors
    /// As for [`cases`](Self::cases) and [`Region::real`].
    pub fn real(&self, options: &Options) -> Result<Cases<K, JordanForm<K>>> {
        let matrix = &self.matrix.numerator;
        let assumed = Region::intersection(matrix.ring(), &self.assumed, true)?;
        let rows = matrix.rows().chain([std::slice::from_ref(&self.matrix.denominator)]);
        let entries: Vec<_> =
            rows.map(|row| ParametricPoly::new(matrix.ring(), row.to_vec())).gather();
        let complex = Self { assumed: vec![complex_part(&assumed, &entries)?], ..self.clone() };
        for_real_parameters(
            &complex.cases(options)?,
            JordanForm::minimal_polynomial,
            &assumed,
            options,
        )
    }
}

/// A real table, from one that covers the [`complex_part`] of the real region `assumed`.
pub(crate) fn for_real_parameters<K: Ring, V: Clone + PartialEq>(
    complex: &Cases<K, V>,
    formula: fn(&V) -> &ParametricPoly<K>,
    assumed: &Region<K>,
    options: &Options,
) -> Result<Cases<K, V>> {
    let mut space = Space::new(assumed, options)?;
    // A picture shows the parameters of the formulas, even if no condition has them.
    space.add_axes(&Sparse::<K>::variables_in(
        complex.iter().flat_map(|case| formula(&case.value).coefficients()),
    ));
    let query = WhichCase::new(&mut space, &WhichCase::numbered(complex.cases()));
    let Frame { title, zero, .. } = &complex.frame;
    let frame = Frame { title: title.clone(), ..Frame::new("", zero, assumed.clone()) };
    space.classify(frame, &query, |&case| complex.cases[case].value.clone())
}
