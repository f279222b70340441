//! The assumptions, values and conditions on the roots of a question, before its ring is known.

use crate::base::error::{Error, Result};
use crate::poly::{MultivariateRing, ParametricPoly};
use crate::region::{Condition, Region};
use crate::ring::{AlgebraicField, GcdDomain};
use crate::text::{Input, Parser, flattened, items, parse, read_comparisons};

#[derive(Clone, Debug, Default)]
pub(super) struct Scope {
    /// Lists such as `a != 0, b = 1`.
    pub(super) assumptions: Vec<String>,
    /// Conditions on real roots, such as `0 < x <= a`.
    pub(super) filters: Vec<String>,
    /// Lists such as `a = 1, b = 2/3`.
    pub(super) values: Vec<String>,
    /// The edge of a stable region, such as `-1/2`.
    pub(super) bound: Option<String>,
    /// Assumptions and conditions on the roots that came without text.
    pub(super) regions: Vec<Region<AlgebraicField>>,
    pub(super) root_conditions: Vec<Condition<ParametricPoly<AlgebraicField>>>,
}

/// What the texts of a scope ask of the ring.
pub(super) struct Demands {
    /// The values and the sides of all conditions, whose radicals the field must hold.
    pub(super) texts: Vec<Input>,
    /// The names that only conditions on the roots or a bound have.
    pub(super) parameters: Vec<String>,
}

/// A name as the parser spells it.
pub(super) fn spelled(name: &str) -> Result<String> {
    Ok(Parser::new().variable(name.trim()).read("0")?.variable().to_owned())
}

impl Scope {
    /// The values that can be read. A fault in one is reported when it is put in.
    pub(super) fn read_values(&self) -> Vec<Input> {
        let values =
            self.values.iter().flat_map(|list| items(list)).filter_map(|item| item.split_once('='));
        values.filter_map(|(_, value)| Parser::new().read(value).ok()).collect()
    }

    /// A first reading, with the names of the input if they suffice. Faults are left for the reading in the ring.
    pub(super) fn demands(&self, input: &Input) -> Demands {
        let numbers: Vec<String> = input.adjoined().map(str::to_owned).collect();
        let names = [input.parameters(), &[input.variable().to_owned()]].concat();
        let read = |texts: &[String]| -> Vec<Input> {
            let one = |text: &String| {
                let text = &flattened(text)?;
                read_comparisons(text, Some(&names), &numbers)
                    .or_else(|_| read_comparisons(text, None, &numbers))
            };
            texts.iter().flat_map(one).flatten().map(|comparison| comparison.difference).collect()
        };
        let bound = self.bound.iter().map(|text| format!("({text}) = 0"));
        let filters = read(&Vec::from_iter(self.filters.iter().cloned().chain(bound)));
        let mut parameters: Vec<String> = Vec::new();
        for name in filters.iter().flat_map(Input::parameters) {
            if !names.contains(name) && !parameters.contains(name) {
                parameters.push(name.clone());
            }
        }
        Demands {
            texts: [read(&self.assumptions), filters, self.read_values()].concat(),
            parameters,
        }
    }

    /// The parameters that are given values, with those.
    pub(super) fn assignments<K: GcdDomain>(
        &self,
        ring: &MultivariateRing<K>,
    ) -> Result<Vec<(String, K::Element)>> {
        let mut values: Vec<(String, K::Element)> = Vec::new();
        for assignment in self.values.iter().flat_map(|list| items(list)) {
            let bad = |cause: String| Error::invalid(format!("in `{assignment}`: {cause}"));
            let (name, value) =
                assignment.split_once('=').ok_or_else(|| bad("expected NAME=VALUE".into()))?;
            let spelled = spelled(name).map_err(|error| bad(error.to_string()))?;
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
}
