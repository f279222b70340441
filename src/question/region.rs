//! The region of parameter space that assumptions and values ask about.

use crate::base::error::{Error, Result};
use crate::poly::MultivariateRing;
use crate::ring::GcdDomain;
use crate::text::{Input, Parser, items, parse, read_conditions};

#[derive(Clone, Debug, Default)]
pub(super) struct Region {
    /// Lists such as `a != 0, b = 1`.
    pub(super) assumptions: Vec<String>,
    /// Conditions on real roots, such as `0 < x <= a`.
    pub(super) filters: Vec<String>,
    /// Lists such as `a = 1, b = 2/3`.
    pub(super) values: Vec<String>,
}

/// A name as the parser spells it.
pub(super) fn spelled(name: &str) -> Result<String> {
    Ok(Parser::new().variable(name.trim()).read("0")?.variable().to_owned())
}

impl Region {
    /// The values that can be read. A fault in one is reported when it is put in.
    pub(super) fn read_values(&self) -> Vec<Input> {
        let values =
            self.values.iter().flat_map(|list| items(list)).filter_map(|item| item.split_once('='));
        values.filter_map(|(_, value)| Parser::new().read(value).ok()).collect()
    }

    /// The same for the values and the sides of all conditions, whose radicals the field must hold.
    pub(super) fn read_all(&self, input: &Input) -> Vec<Input> {
        let numbers: Vec<String> = input.adjoined().map(str::to_owned).collect();
        let names = [input.parameters(), &[input.variable().to_owned()]].concat();
        let read = |text: &String| {
            read_conditions(text, Some(&names), &numbers)
                .or_else(|_| read_conditions(text, None, &numbers))
        };
        let conditions = self.assumptions.iter().chain(&self.filters).flat_map(read).flatten();
        conditions.map(|condition| condition.difference).chain(self.read_values()).collect()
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
