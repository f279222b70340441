//! From the trees that `_trees.py` makes to the library's expressions.

use pyo3::prelude::*;
use pyo3::types::{PyInt, PyString};
use subresultant::question::Expression;
use subresultant::{BigInt, BigRational, Relation};

use crate::errors::{Error, LimitError};

/// A little more than the library takes. It bounds the recursion here.
const DEEPEST: usize = 700;

fn fraction(tree: &Bound<'_, PyAny>, start: usize) -> PyResult<BigRational> {
    let below: BigInt = tree.get_item(start + 1)?.extract()?;
    if below == BigInt::ZERO {
        return Err(Error::new_err("division by zero"));
    }
    Ok(BigRational::new(tree.get_item(start)?.extract()?, below))
}

fn relation(sign: &str) -> PyResult<Relation> {
    Ok(match sign {
        "==" => Relation::Equal,
        "!=" => Relation::Unequal,
        "<" => Relation::Less,
        "<=" => Relation::AtMost,
        ">" => Relation::Greater,
        ">=" => Relation::AtLeast,
        _ => return Err(Error::new_err(format!("`{sign}` is no relation"))),
    })
}

fn at_depth(tree: &Bound<'_, PyAny>, depth: usize) -> PyResult<Expression> {
    if depth > DEEPEST {
        return Err(LimitError::new_err("this expression is nested too deeply"));
    }
    if tree.is_instance_of::<PyInt>() {
        return Ok(Expression::Number(BigRational::from_integer(tree.extract()?)));
    }
    if let Ok(name) = tree.cast::<PyString>() {
        return Ok(Expression::Name(name.to_cow()?.into()));
    }
    let all = |list: &Bound<'_, PyAny>| -> PyResult<Vec<Expression>> {
        list.try_iter()?.map(|part| at_depth(&part?, depth + 1)).collect()
    };
    let first = tree.get_item(1)?;
    let inner = || at_depth(&first, depth + 1).map(Box::new);
    Ok(match tree.get_item(0)?.extract::<&str>()? {
        "/" => Expression::Number(fraction(tree, 1)?),
        "+" => Expression::Sum(all(&first)?),
        "*" => Expression::Product(all(&first)?),
        "^" => Expression::Power(inner()?, fraction(tree, 2)?),
        "abs" => Expression::Absolute(inner()?),
        "matrix" => {
            Expression::Matrix(first.try_iter()?.map(|row| all(&row?)).collect::<PyResult<_>>()?)
        }
        "coefficients" => Expression::Coefficients(all(&first)?),
        "text" => Expression::Text(first.extract()?),
        sign => Expression::Comparison(inner()?, relation(sign)?),
    })
}

pub fn expression(tree: &Bound<'_, PyAny>) -> PyResult<Expression> {
    at_depth(tree, 0)
}

/// The degree of a polynomial in one `name` with short integers, plus its number of parts. Any other is infinite.
pub fn size<'a>(expression: &'a Expression, name: &mut Option<&'a str>) -> f64 {
    match expression {
        Expression::Number(n) if n.is_integer() && n.numer().bits() <= 64 => 1.0,
        Expression::Name(own) if *name.get_or_insert(own) == &**own => 1.0,
        Expression::Sum(parts) | Expression::Product(parts) => {
            1.0 + parts.iter().map(|part| size(part, name)).sum::<f64>()
        }
        Expression::Power(base, n) if n.is_integer() => u8::try_from(n.numer())
            .map_or(f64::INFINITY, |n| f64::from(n.max(1)) * size(base, name)),
        _ => f64::INFINITY,
    }
}
