//! The content of an answer as dictionaries. Their keys are those of the command's JSON, where it has them.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use subresultant::question::{Content, Quotient};
use subresultant::{
    Algebraic, AlgebraicField, BigInt, BigRational, Cases, Condition, Divisor, Endpoint,
    GcdByPrime, GcdFormula, Integers, JordanForm, MultivariatePoly, MultivariateRing,
    ParametricPoly, RealAlgebraic, Relation, Ring, RootCount, RootLocation, RootPattern,
    UnivariatePoly,
};

use crate::errors::{Error, exception};
use crate::values::{Polynomial, RealNumber};

type Field = AlgebraicField;
type Parameters = MultivariateRing<Field>;
type Coefficient = MultivariatePoly<Algebraic>;
type Keys<'py> = PyResult<Bound<'py, PyDict>>;

macro_rules! keys {
    ($py:expr $(, $key:literal => $value:expr)* $(,)?) => {{
        let keys = PyDict::new($py);
        $(keys.set_item($key, $value)?;)*
        keys
    }};
}

fn polynomial(f: &ParametricPoly<Field>) -> Polynomial {
    Polynomial(f.clone())
}

fn polynomials(all: &[ParametricPoly<Field>]) -> Vec<Polynomial> {
    all.iter().map(polynomial).collect()
}

fn powers(all: &[(ParametricPoly<Field>, usize)]) -> Vec<(Polynomial, usize)> {
    all.iter().map(|(f, exponent)| (polynomial(f), *exponent)).collect()
}

fn coefficient(ring: &Parameters, p: &Coefficient) -> Polynomial {
    Polynomial(ParametricPoly::new(ring, [p.clone()]))
}

fn fraction(value: &BigRational) -> (&BigInt, &BigInt) {
    (value.numer(), value.denom())
}

/// Each polynomial with its relation to zero, in the order and the form of the command's JSON.
fn conditions(
    ring: &Parameters,
    all: &[Condition<&Coefficient>],
) -> Vec<(Polynomial, &'static str)> {
    use Relation::*;
    let kinds = [
        ("=", Equal, Equal),
        ("!=", Unequal, Unequal),
        (">", Greater, Less),
        (">=", AtLeast, AtMost),
    ];
    let of_kind = |(sign, wanted, opposite)| {
        all.iter().filter_map(move |own| match own.relation() {
            relation if relation == wanted => Some((coefficient(ring, own.polynomial()), sign)),
            relation if relation == opposite => {
                Some((coefficient(ring, &ring.neg(own.polynomial())), sign))
            }
            _ => None,
        })
    };
    kinds.into_iter().flat_map(of_kind).collect()
}

fn table<'py, V>(
    py: Python<'py>,
    table: &Cases<Field, V>,
    value: impl Fn(&V) -> Keys<'py>,
) -> Keys<'py> {
    let ring = table.ring();
    let assumed = Vec::from_iter(table.assumed().conditions());
    let mut cases = Vec::new();
    for case in table.iter() {
        let region = case.region();
        let mut all = Vec::from_iter(region.conditions());
        // That a polynomial is not zero goes without saying beside its sign.
        let signed = Vec::from_iter(
            all.iter()
                .filter(|one| matches!(one.relation(), Relation::Less | Relation::Greater))
                .map(|one| *one.polynomial()),
        );
        all.retain(|one| one.relation() != Relation::Unequal || !signed.contains(one.polynomial()));
        // A real case repeats no assumption, unless that may keep a denominator from vanishing.
        let is_own = |one: &Condition<_>| {
            !region.is_real() || one.relation() == Relation::Unequal || !assumed.contains(one)
        };
        let (own, rest): (Vec<_>, Vec<_>) = all.into_iter().partition(is_own);
        let keys = value(case.value())?;
        keys.set_item("conditions", conditions(ring, &own))?;
        keys.set_item("assumed", conditions(ring, &rest))?;
        keys.set_item("nonempty", region.is_proved_nonempty())?;
        let sample = region.sample().filter(|point| !point.is_empty());
        keys.set_item(
            "sample",
            sample.as_ref().map(|point| Vec::from_iter(point.iter().map(fraction))),
        )?;
        cases.push(keys);
    }
    Ok(keys!(py,
        "parameters" => Vec::from_iter(ring.variables()),
        "is_restricted" => !assumed.is_empty() || !table.is_complete(),
        "cases" => cases,
    ))
}

fn gcd<'py>(py: Python<'py>, formula: &GcdFormula<Field>) -> Keys<'py> {
    let ring = formula.gcd().ring();
    let (cofactors, bezout) = (formula.cofactors(), formula.bezout());
    Ok(keys!(py,
        "gcd" => polynomial(formula.gcd()),
        "degree" => formula.gcd().degree(),
        "cofactors" => cofactors.map(|own| polynomials(own.numerators())),
        "denominator" => cofactors.map(|own| coefficient(ring, own.denominator())),
        "multipliers" => bezout.map(|own| polynomials(own.multipliers())),
        "constant" => bezout.map(|own| coefficient(ring, own.constant())),
    ))
}

fn pattern<'py>(py: Python<'py>, own: &RootPattern<Field>) -> Keys<'py> {
    Ok(
        keys!(py, "multiplicities" => own.pattern(), "real" => own.real_pattern(), "factors" => powers(own.factors())),
    )
}

fn jordan<'py>(py: Python<'py>, form: &JordanForm<Field>) -> Keys<'py> {
    let eigenvalues =
        form.eigenvalues().iter().map(|own| (polynomial(own.polynomial()), own.sizes()));
    Ok(keys!(py,
        "blocks" => form.blocks(),
        "invariant_factors" => polynomials(form.invariant_factors()),
        "eigenvalues" => Vec::from_iter(eigenvalues),
    ))
}

fn sides(counts: Option<RootLocation>) -> Option<(usize, usize, usize)> {
    counts.map(|own| (own.inside, own.boundary, own.outside))
}

fn root(
    py: Python<'_>,
    value: &RealAlgebraic,
    interval: &[BigRational; 2],
    multiplicity: usize,
) -> PyResult<Py<PyAny>> {
    let ends = (fraction(&interval[0]), fraction(&interval[1]));
    (ends, value.to_string(), multiplicity, RealNumber(value.clone())).into_py_any(py)
}

fn end(py: Python<'_>, end: Option<&Endpoint>) -> PyResult<(Option<Py<PyAny>>, bool)> {
    let Some(end) = end else { return Ok((None, false)) };
    let interval = end
        .value()
        .to_rational()
        .map_or_else(|| end.value().interval(), |exact| [exact.clone(), exact]);
    Ok((Some(root(py, end.value(), &interval, 1)?), end.is_included()))
}

fn quotient<'py>(py: Python<'py>, own: &Quotient<Field>) -> Keys<'py> {
    let ring = own.numerator().ring();
    let factors =
        own.factors().map(|all| powers(&[&[(all.constant().clone(), 1)], all.factors()].concat()));
    Ok(keys!(py,
        "result" => polynomial(own.numerator()),
        "denominator" => (!ring.is_one(own.denominator())).then(|| coefficient(ring, own.denominator())),
        "factors" => factors,
    ))
}

fn by_prime<'py>(py: Python<'py>, answer: &GcdByPrime) -> Keys<'py> {
    let ring = Parameters::new(&Field::rationals(), [""; 0]).map_err(exception)?;
    let case = |divisor: Option<&Divisor>, f: &UnivariatePoly<Integers>| -> Keys<'py> {
        let is_prime = |own: &&Divisor| matches!(own, Divisor::Prime(_));
        Ok(keys!(py,
            "prime" => divisor.filter(is_prime).map(Divisor::value),
            "divides" => divisor.map(Divisor::value),
            "gcd" => Polynomial(f.map_coefficients(&ring, |c| ring.big_integer(c))),
            "degree" => f.degree(),
        ))
    };
    let special = answer.special().iter().map(|own| case(Some(own.divisor()), own.gcd()));
    Ok(
        keys!(py, "cases" => special.chain([case(None, answer.general())]).collect::<PyResult<Vec<_>>>()?),
    )
}

pub fn content<'py>(py: Python<'py>, content: &Content<Field>) -> Keys<'py> {
    Ok(match content {
        Content::Gcd(cases) => table(py, cases, |formula| gcd(py, formula))?,
        Content::GcdWithoutCases(formula) => {
            keys!(py, "parameters" => Vec::from_iter(formula.gcd().ring().variables()), "cases" => [gcd(py, formula)?])
        }
        Content::Multiplicities(cases) => table(py, cases, |own| pattern(py, own))?,
        Content::RootCounts(cases) => {
            let finite =
                |count: &RootCount| if let RootCount::Finite(n) = count { Some(*n) } else { None };
            let keys = table(py, cases, |count| Ok(keys!(py, "count" => finite(count))))?;
            if let Some(all) = cases.roots() {
                let roots =
                    all.iter().map(|own| root(py, own.value(), own.interval(), own.multiplicity()));
                keys.set_item("roots", roots.collect::<PyResult<Vec<_>>>()?)?;
            }
            keys
        }
        Content::Truth(cases) => table(py, cases, |_| Ok(PyDict::new(py)))?,
        Content::Solutions(intervals) => {
            let ends =
                intervals.iter().map(|own| Ok((end(py, own.lower())?, end(py, own.upper())?)));
            keys!(py, "intervals" => ends.collect::<PyResult<Vec<_>>>()?)
        }
        Content::Polynomial(own) => quotient(py, own)?,
        Content::Subresultants(all) => {
            let entries = all.iter().map(|(delta, own)| Ok((delta.entries(), quotient(py, own)?)));
            keys!(py, "subresultants" => entries.collect::<PyResult<Vec<_>>>()?)
        }
        Content::GcdByPrime(answer) => by_prime(py, answer)?,
        Content::Jordan(cases) => table(py, cases, |form| jordan(py, form))?,
        Content::Stability(cases) => {
            let counts = sides(cases.root_location());
            table(py, cases, |verdict| {
                Ok(keys!(py, "verdict" => verdict.word(), "counts" => counts))
            })?
        }
        Content::RootLocations(cases) => {
            table(py, cases, |counts| Ok(keys!(py, "counts" => sides(*counts))))?
        }
        Content::Verification(_) => PyDict::new(py),
        _ => return Err(Error::new_err("this kind of answer is newer than the package")),
    })
}
