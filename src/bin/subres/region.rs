//! The region of parameter space that `--assume` and `--at` ask about.

use subresultant::{
    Cell, GcdDomain, MultivariatePoly, MultivariateRing, Options, ParametricPoly, Parser, Ring,
};

use crate::arguments::Region;
use crate::failure::{Failure, Outcome, tell};
use crate::values::items;

impl Region {
    /// Whether a value of `--at` calls for rational coefficients.
    pub fn has_fractions(&self) -> bool {
        let values =
            self.at.iter().flat_map(|list| items(list)).filter_map(|item| item.split_once('='));
        values
            .filter_map(|(_, value)| Parser::new().read(value).ok())
            .any(|input| input.has_fractions())
    }

    /// The parameters that `--at` names, with their values.
    fn assignments<K: GcdDomain>(
        &self,
        ring: &MultivariateRing<K>,
    ) -> Outcome<Vec<(String, K::Element)>> {
        let mut values: Vec<(String, K::Element)> = Vec::new();
        for assignment in self.at.iter().flat_map(|list| items(list)) {
            let bad = |cause: String| Failure::BadInput(format!("in --at {assignment}: {cause}"));
            let (name, value) =
                assignment.split_once('=').ok_or_else(|| bad("expected NAME=VALUE".into()))?;
            let spelled = Parser::new()
                .variable(name)
                .read("0")
                .map_err(|error| bad(error.to_string()))?
                .variable()
                .to_owned();
            ring.generator(&spelled).map_err(|error| bad(error.to_string()))?;
            let number = match subresultant::parse(ring.base(), value)
                .map_err(|error| bad(error.to_string()))?
                .as_slice()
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

    /// Puts the values of `--at` into the polynomials, and returns the whole region as a cell.
    pub fn apply<K: GcdDomain>(
        &self,
        polys: &mut [ParametricPoly<K>],
        options: &Options,
    ) -> Outcome<Cell<K>> {
        let ring = polys[0].ring().clone();
        let (mut zero, mut nonzero) = (Vec::new(), Vec::new());
        for conditions in &self.assume {
            let cell = Cell::parse(&ring, conditions)
                .inspect_err(|_| tell(format_args!("note: in --assume '{conditions}'")))?;
            zero.extend(cell.zero().cloned());
            nonzero.extend(cell.nonzero().cloned());
        }
        let mut point = Vec::new();
        for (name, value) in self.assignments(&ring)? {
            let assign =
                |p: &MultivariatePoly<K::Element>| ring.specialize_one(p, &name, &value, options);
            for f in polys.iter_mut() {
                let coefficients =
                    f.coefficients().iter().map(assign).collect::<Result<Vec<_>, _>>()?;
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
            return Err(Failure::BadInput(
                "an assumption is false".to_owned()
                    + if point.is_empty() { "" } else { " at the point given by --at" },
            ));
        }
        zero.retain(|p| !p.is_zero());
        nonzero.retain(|p| !p.is_constant());
        Ok(Cell::new(&ring, point.into_iter().chain(zero), nonzero)?)
    }
}
