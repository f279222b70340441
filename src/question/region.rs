//! The region of parameter space that assumptions and values ask about.

use crate::base::error::{Error, Result};
use crate::base::options::Options;
use crate::cases::Cell;
use crate::poly::{MultivariateRing, ParametricPoly};
use crate::ring::{GcdDomain, Ring};
use crate::sparse::MultivariatePoly;
use crate::text::{Parser, parse};

#[derive(Clone, Debug, Default)]
pub(super) struct Region {
    /// Lists such as `a != 0, b = 1`.
    pub(super) assumptions: Vec<String>,
    /// Lists such as `a = 1, b = 2/3`.
    pub(super) values: Vec<String>,
}

/// The items of a list, whose names and values may have commas in brackets.
fn items(list: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0i64;
    let is_separator = move |c: char| {
        depth += i64::from(matches!(c, '(' | '[' | '{')) - i64::from(matches!(c, ')' | ']' | '}'));
        c == ',' && depth == 0
    };
    list.split(is_separator).map(str::trim).filter(|item| !item.is_empty())
}

impl Region {
    /// Whether a value calls for rational coefficients.
    pub(super) fn has_fractions(&self) -> bool {
        let values =
            self.values.iter().flat_map(|list| items(list)).filter_map(|item| item.split_once('='));
        values
            .filter_map(|(_, value)| Parser::new().read(value).ok())
            .any(|input| input.has_fractions())
    }

    /// The parameters that are given values, with those.
    fn assignments<K: GcdDomain>(
        &self,
        ring: &MultivariateRing<K>,
    ) -> Result<Vec<(String, K::Element)>> {
        let mut values: Vec<(String, K::Element)> = Vec::new();
        for assignment in self.values.iter().flat_map(|list| items(list)) {
            let bad = |cause: String| Error::invalid(format!("in `{assignment}`: {cause}"));
            let (name, value) =
                assignment.split_once('=').ok_or_else(|| bad("expected NAME=VALUE".into()))?;
            let spelled = Parser::new()
                .variable(name.trim())
                .read("0")
                .map_err(|error| bad(error.to_string()))?
                .variable()
                .to_owned();
            ring.generator(&spelled).map_err(|error| bad(error.to_string()))?;
            let number =
                match parse(ring.base(), value).map_err(|error| bad(error.to_string()))?.as_slice()
                {
                    [only] if only.degree().unwrap_or(0) == 0 => only.coefficient(0),
                    _ => return Err(bad("the value must be a number".into())),
                };
            if values.iter().any(|(known, _)| *known == spelled) {
                return Err(bad(format!("{spelled} has a value already")));
            }
            values.push((spelled, number));
        }
        Ok(values)
    }

    /// Puts the values into the polynomials, and returns the whole region as a cell.
    pub(super) fn apply<K: GcdDomain>(
        &self,
        polys: &mut [ParametricPoly<K>],
        options: &Options,
    ) -> Result<Cell<K>> {
        let ring = polys[0].ring().clone();
        let (mut zero, mut nonzero) = (Vec::new(), Vec::new());
        for conditions in &self.assumptions {
            let cell = Cell::parse(&ring, conditions)
                .map_err(|error| error.within(&format!("in the assumption `{conditions}`")))?;
            zero.extend(cell.zero().cloned());
            nonzero.extend(cell.nonzero().cloned());
        }
        let mut point = Vec::new();
        for (name, value) in self.assignments(&ring)? {
            let assign =
                |p: &MultivariatePoly<K::Element>| ring.specialize_one(p, &name, &value, options);
            for f in polys.iter_mut() {
                let coefficients =
                    f.coefficients().iter().map(assign).collect::<Result<Vec<_>>>()?;
                *f = ParametricPoly::new(&ring, coefficients).with_variable(f.variable());
            }
            for p in zero.iter_mut().chain(&mut nonzero) {
                *p = assign(p)?;
            }
            point.push(ring.sub(&ring.generator(&name)?, &ring.constant(value)));
        }
        if zero.iter().any(|p| p.is_constant() && !p.is_zero())
            || nonzero.iter().any(MultivariatePoly::is_zero)
        {
            return Err(Error::invalid(
                "an assumption is false".to_owned()
                    + if point.is_empty() { "" } else { " at the given values" },
            ));
        }
        zero.retain(|p| !p.is_zero());
        nonzero.retain(|p| !p.is_constant());
        Cell::new(&ring, point.into_iter().chain(zero), nonzero)
    }
}
