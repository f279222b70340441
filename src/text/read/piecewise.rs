//! A relation, split by the signs of the arguments of its absolute values.

use super::absolute::{Bars, absolute_values, flattened, with_brackets};
use super::conditions::chains;
use super::expression::Expression;
use crate::base::error::{Error, ParseError, Result};
use crate::base::gather::{Both, Gather};
use crate::region::Relation;

/// The absolute values in one relation. Each doubles the pieces.
const MOST: usize = 6;

pub(crate) enum Piecewise {
    Plain(Expression),
    /// That an argument is not negative, the relation where that holds, and the relation where it does not.
    BySign(Expression, Box<[Piecewise; 2]>),
}

fn too_many() -> String {
    format!("one relation may have at most {MOST} absolute values")
}

impl Piecewise {
    /// One for each relation, or chain of relations.
    pub(crate) fn each(relations: &Expression) -> Result<Vec<Self>> {
        let Expression::Text(text) = relations else {
            return Ok(vec![Self::of_tree(relations, MOST)?]);
        };
        let one = |text: &String| {
            let all = absolute_values(text)?;
            match all.get(MOST) {
                Some(bars) => Err(ParseError::at(text, bars.open.start, too_many())),
                None => Ok(Self::of_text(text, &all, &[])),
            }
        };
        chains(text)?.iter().map(one).gather()
    }

    /// Where it is known of the first few arguments whether they are negative.
    fn of_text(text: &str, all: &[Bars], are_negative: &[bool]) -> Self {
        let piece = |part| with_brackets(text, part, all, &|k| are_negative.get(k) == Some(&true));
        let Some(next) = all.get(are_negative.len()) else {
            return Self::Plain(Expression::Text(piece(0..text.len())));
        };
        let sides = [false, true]
            .map_both(|own| Self::of_text(text, all, &[are_negative, &[own]].concat()));
        let argument = piece(next.open.end..next.close.start);
        Self::BySign(Expression::Text(format!("({argument}) >= 0")), Box::new(sides))
    }

    fn of_tree(relation: &Expression, allowed: usize) -> Result<Self> {
        let Some(argument) = relation.innermost_absolute() else {
            return Ok(Self::Plain(relation.clone()));
        };
        let allowed = allowed.checked_sub(1).ok_or_else(|| Error::invalid(too_many()))?;
        let opposite = Expression::Product(vec![Expression::integer(-1), argument.clone()]);
        let [first, second] = [argument, &opposite]
            .map_both(|value| Self::of_tree(&relation.with_absolute(argument, value), allowed));
        Ok(Self::BySign(argument.clone().compared(Relation::AtLeast), Box::new([first?, second?])))
    }

    /// Some relations with each absolute value taken as its argument. They have the same names and radicals.
    pub(crate) fn flattened(relations: &Expression) -> Result<Expression> {
        if let Expression::Text(text) = relations {
            return flattened(text).map(Expression::Text);
        }
        let mut piece = Self::of_tree(relations, MOST)?;
        loop {
            match piece {
                Self::Plain(relation) => return Ok(relation),
                Self::BySign(_, sides) => [piece, _] = *sides,
            }
        }
    }
}
