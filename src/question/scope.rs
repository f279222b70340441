//! The assumptions, values and conditions on the roots of a question, before its ring is known.

use crate::base::error::{Error, Result};
use crate::base::gather::{Gather, listed};
use crate::poly::{MultivariateRing, ParametricPoly};
use crate::region::{Condition, Region, Relation};
use crate::ring::{AlgebraicField, GcdDomain};
use crate::sparse::Variables;
use crate::text::{Expression, Input, Parser, Piecewise, comparisons, items};

#[derive(Clone, Debug, Default)]
pub(super) struct Scope {
    /// Lists such as `a != 0, b = 1`.
    pub(super) assumptions: Vec<Expression>,
    /// Conditions on real roots, such as `0 < x <= a`.
    pub(super) filters: Vec<Expression>,
    pub(super) values: Vec<Assignment>,
    /// The edge of a stable region, such as `-1/2`.
    pub(super) bound: Option<Expression>,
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

/// The position of a parameter, by its own name or by any spelling that the parser takes.
pub(super) fn position_of(parameters: &Variables, name: &str) -> Result<usize> {
    if let Some(position) = parameters.position(name).or(parameters.position(name.trim())) {
        return Ok(position);
    }
    let spelled = Parser::new().variable(name.trim()).read("0")?.variable().to_owned();
    parameters
        .position(&spelled)
        .ok_or_else(|| Error::invalid(format!("there is no parameter `{spelled}`")))
}

/// An item such as `b = 2/3`.
#[derive(Clone, Debug)]
pub(super) struct Assignment {
    pub(super) name: String,
    /// `None` if the item has no `=`, which is reported when the values are put in.
    pub(super) value: Option<Expression>,
}

impl Assignment {
    /// Those of a list such as `a = 1, b = 2/3`.
    pub(super) fn all_in(list: &str) -> impl Iterator<Item = Self> {
        items(list).map(|item| match item.split_once('=') {
            Some((name, value)) => {
                Self { name: name.to_owned(), value: Some(Expression::Text(value.to_owned())) }
            }
            None => Self { name: item.to_owned(), value: None },
        })
    }
}

fn read_value(value: &Expression) -> Result<Input> {
    match value {
        Expression::Text(text) => Parser::new().read(text),
        built => Parser::new().read_expressions(std::slice::from_ref(built)),
    }
}

impl Scope {
    /// The values that can be read. A fault in one is reported when it is put in.
    pub(super) fn read_values(&self) -> Vec<Input> {
        self.values.iter().filter_map(|one| read_value(one.value.as_ref()?).ok()).gather()
    }

    /// A first reading, with the names of the input if they suffice. Faults are left for the reading in the ring.
    pub(super) fn demands(&self, input: &Input) -> Demands {
        let numbers: Vec<String> = input.adjoined().map(str::to_owned).gather();
        let names = [input.parameters(), &[input.variable().to_owned()]].concat();
        let read = |texts: &[Expression]| -> Vec<Input> {
            let one = |text: &Expression| {
                let text = &Piecewise::flattened(text)?;
                comparisons(text, Some(&names), &numbers)
                    .or_else(|_| comparisons(text, None, &numbers))
            };
            texts.iter().flat_map(one).flatten().map(|comparison| comparison.difference).gather()
        };
        let bound = self.bound.iter().map(|text| text.clone().compared(Relation::Equal));
        let filters = read(&listed(self.filters.iter().cloned().chain(bound)));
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
        for Assignment { name, value } in &self.values {
            let assignment =
                value.as_ref().map_or(name.to_owned(), |value| format!("{name}={value}"));
            let bad = |cause: String| Error::invalid(format!("in `{assignment}`: {cause}"));
            let value = value.as_ref().ok_or_else(|| bad("expected NAME=VALUE".into()))?;
            let position =
                position_of(&ring.names, name).map_err(|error| bad(error.to_string()))?;
            let spelled = ring.variables().nth(position).expect("it has that position").to_owned();
            let numbers = read_value(value).and_then(|input| input.concrete(ring.base()));
            let number = match numbers.map_err(|error| bad(error.to_string()))?.as_slice() {
                [only] if only.degree().unwrap_or(0) == 0 => only.coefficient(0),
                _ => return Err(bad("the value must be a number, rational or algebraic".into())),
            };
            if values.iter().any(|(known, _)| *known == spelled) {
                return Err(bad(format!("{spelled} has a value already")));
            }
            values.push((spelled, number));
        }
        Ok(values)
    }
}
