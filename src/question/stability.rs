//! A question on stability: from what was typed to a polynomial or a matrix with real parts, and then to its table.

use super::answer::ComplexPoly;
use super::content::Content;
use super::given::{Given, lowest_terms, push_factors};
use super::job::Job;
use super::outcome::Outcome;
use super::spots::Special;
use super::tables::Table;
use super::task::Loop;
use crate::base::error::{Error, Note, Remedy, Result};
use crate::base::gather::{Both, Gather, listed};
use crate::gcd::gcd;
use crate::matrix::{Matrix, ScaledMatrix};
use crate::poly::{AlgebraicPoly, ParametricPoly, dense};
use crate::real::StabilityQuery;
use crate::region::{Condition, Detail, Relation, RootKind};
use crate::ring::algebraic::ComplexParts;
use crate::ring::{AlgebraicField, Ring};
use crate::text::{Expression, Fractions, Input, comparisons_in};

type Field = AlgebraicField;
type Poly = ParametricPoly<Field>;

/// The items of some text, where a fraction in the main variable is two: its numerator and its denominator.
pub(super) fn fractions(job: &Job, input: &Input, field: &Field) -> Result<Fractions<Field>> {
    let is_loop = job.question.control.closure.is_some();
    if is_loop && input.has_equation() {
        return Err(Error::invalid(
            "an equation is no transfer function; give only its fraction, or ask about the equation without closing the loop or taking poles",
        ));
    }
    let several = match input.shapes() {
        [] => Some((input.count(), Remedy::ReadAsCoefficients)),
        [_, _] if job.question.matrices() == 0 => Some((2, Remedy::ChooseLoop)),
        _ => None,
    };
    if let Some((count @ 2.., remedy)) = several.filter(|_| !is_loop) {
        let cause = format!("stability takes one polynomial or matrix, not {count}");
        return Err(input.refusal(&cause, remedy));
    }
    if !input.divides_by_variable() {
        return input.fractions(field);
    }
    if !is_loop && (input.count() > 1 || !input.has_equation() && !input.is_in_inverse_powers()) {
        let cause =
            "a fraction G may be meant in three ways, one of which is the equation `1 + G = 0`";
        return Err(input.refusal(cause, Remedy::ChooseLoop));
    }
    let mut found = input.quotient(field)?;
    if !is_loop {
        found.numerators.truncate(1);
        found.denominators.truncate(1);
    }
    Ok(found)
}

/// The polynomial whose roots are asked about.
fn characteristic(job: &mut Job, given: &Given<Field>) -> Result<Poly> {
    let (closure, [above, below]) = match (job.question.control.closure, &given.polys[..]) {
        (None, [only]) => return Ok(only.clone()),
        (None, several) => {
            return Err(Error::invalid(format!(
                "stability takes one polynomial or matrix, not {}",
                several.len()
            )));
        }
        (Some(closure), [above, below]) if given.matrices.is_empty() && !below.is_zero() => {
            (closure, [above.scale(&given.denominators[1]), below.scale(&given.denominators[0])])
        }
        (Some(_), _) => {
            return Err(Error::invalid(
                "a transfer function is a fraction in the main variable, or a numerator and then a denominator that is not zero; ask about a polynomial without closing the loop or taking poles",
            ));
        }
    };
    let common =
        job.compute(|options| gcd(&[above.clone(), below.clone()], options))?.primitive_part();
    if common.degree() > Some(0) && !above.is_zero() {
        job.notes.push(Note::new(format!(
            "the numerator and the denominator share {common}, which is not cancelled"
        )));
    }
    Ok(match closure {
        Loop::Open => below,
        Loop::Closed => &below + &above,
    })
}

/// The same question over a real field. Its polynomials are the real and the imaginary part of `f`.
fn in_real_parts(job: &Job, given: Given<Field>, f: &Poly) -> Result<Given<Field>> {
    let parts = ComplexParts::new(f.ring().base())?;
    let field = &parts.real;
    let ring = f.ring().with_base(field);
    let part = |p: &AlgebraicPoly, which| {
        p.filter_map(|c| Some(parts.part(c, which)).filter(|own| !field.is_zero(own)))
    };
    let real = |p: &AlgebraicPoly, what: &str| match part(p, 1).is_zero() {
        true => Ok(part(p, 0)),
        false => {
            Err(Error::invalid(format!("{what} must be real, and {} is not", f.ring().display(p))))
        }
    };
    let whole =
        |which| dense::trimmed(&ring, f.coefficients().iter().map(|c| part(c, which)).gather());
    let matrix = |ScaledMatrix { numerator, denominator }: &ScaledMatrix<Field>| {
        let [re, im] = [0, 1].map_both(|which| {
            listed(numerator.rows().map(|row| listed(row.iter().map(|p| part(p, which)))))
        });
        // A complex matrix acts on real vectors of twice the length, with the same blocks and their mirror images.
        let upper = re
            .iter()
            .zip(&im)
            .map(|(re, im)| [re.clone(), dense::negated(&ring, im.clone())].concat());
        let lower = re.iter().zip(&im).map(|(re, im)| [&im[..], re].concat());
        let rows = match im.iter().flatten().all(AlgebraicPoly::is_zero) {
            true => re.clone(),
            false => upper.chain(lower).gather(),
        };
        let numerator = Matrix::new(&ring, rows)?.with_variable(f.variable());
        Ok(ScaledMatrix { numerator, denominator: real(denominator, "a denominator")? })
    };
    let value = |(name, number): &(String, _)| {
        let own = real(&f.ring().constant(Clone::clone(number)), "the value of a parameter")?;
        Ok((name.clone(), ring.as_constant(&own).unwrap_or_else(|| field.zero())))
    };
    let mut poles = Vec::new();
    for pole in &given.poles {
        let [re, im] = [0, 1].map_both(|which| part(pole, which));
        push_factors(
            &mut poles,
            &ring,
            ring.sum_of_products(&[(&re, &re), (&im, &im)], &[]),
            job.options,
        );
    }
    Ok(Given {
        polys: vec![f.sibling_over(&ring, whole(0)), f.sibling_over(&ring, whole(1))],
        denominators: vec![ring.one(); 2],
        matrices: given.matrices.iter().map(matrix).gather::<Result<_>>()?,
        poles,
        values: given.values.iter().map(value).gather::<Result<_>>()?,
    })
}

/// The numerator and the denominator of a bound, with the values put in.
fn bound(job: &Job, given: &mut Given<Field>, text: &Expression) -> Result<[AlgebraicPoly; 2]> {
    let ring = given.ring().clone();
    let within = |error: Error| error.within(&format!("in the bound `{text}`"));
    let comparison =
        comparisons_in(&ring, &text.clone().compared(Relation::Equal)).map_err(within)?.remove(0);
    let Fractions { numerators, denominators, typed, .. } =
        comparison.difference.fractions(ring.base()).map_err(within)?;
    for divisor in typed {
        let divisor = given.at_values(&ring, divisor, job.options)?;
        if divisor.is_zero() {
            return Err(Error::invalid("a denominator is zero at the given values"));
        }
        push_factors(&mut given.poles, &ring, divisor, job.options);
    }
    let above = given.all_at_values(numerators[0].clone(), job.options)?;
    let below = given.at_values(&ring, denominators[0].clone(), job.options)?;
    let fraction = lowest_terms(above, below, job.options)?;
    Ok([fraction.numerator.coefficient(0), fraction.denominator])
}

/// The roots on the boundary, which text gives at an isolated point.
fn boundary_roots(
    job: &Job,
    query: &StabilityQuery<Field>,
    [real, imaginary]: [&Poly; 2],
) -> Result<Special<Field>> {
    let ring = real.ring();
    let is_circle = job.question.control.is_disc;
    let polys = job.compute(|options| query.on_boundary(options))?;
    let degree = real.degree().max(imaginary.degree()).unwrap_or(0);
    let leads = polys.iter().filter(|_| is_circle).map(|f| f.coefficient(degree)).gather();
    let is_mirrored = imaginary.is_zero();
    let upper_half = Condition::new(real.sibling(vec![ring.zero(), ring.one()]), Relation::AtLeast);
    let equations = polys.into_iter().map(|f| Condition::new(f, Relation::Equal));
    let conditions = equations.chain(is_mirrored.then_some(upper_half)).gather();
    Ok(Special {
        conditions,
        leads,
        kind: RootKind::Boundary { is_circle, bound: query.bound_text(ring), is_mirrored },
    })
}

pub(super) fn classified(job: &mut Job, given: Given<Field>) -> Result<Box<dyn Outcome>> {
    let question = job.question;
    let control = &question.control;
    if control.wants_counts && control.only.is_some() {
        return Err(Error::invalid("counts have no verdict to select by"));
    }
    let f = characteristic(job, &given)?;
    if f.variable() == "z" && !control.is_disc && question.scope.bound.is_none() {
        job.notes.push(
            Note::new("stable means Re z < 0 here, as for continuous time")
                .remedied_by(Remedy::UseDisc),
        );
    }
    let mut given = in_real_parts(job, given, &f)?;
    let bound =
        question.scope.bound.as_ref().map(|text| bound(job, &mut given, text)).transpose()?;
    let assumed = given.real_region(&question.scope, job.options)?;
    job.preamble.poles = given.pole_texts();
    let parts = [&given.polys[0], &given.polys[1]];
    job.located = Some(ComplexPoly { real: parts[0].clone(), imaginary: parts[1].clone() });
    let placed = |query: StabilityQuery<Field>| {
        let query = query.disc(control.is_disc).assuming(assumed.clone());
        bound.clone().into_iter().fold(query, |query, [above, below]| query.bound(above, below))
    };
    let of_polynomial = placed(StabilityQuery::complex(parts[0], parts[1]));
    let special = boundary_roots(job, &of_polynomial, parts)?;
    if control.wants_counts {
        let cases = job.compute(|options| of_polynomial.counts(options))?;
        return Ok(Box::new(
            Table::new(job, cases, Content::RootLocations, &given.poles)?.with_special(special),
        ));
    }
    let query = given
        .matrices
        .first()
        .map_or(of_polynomial, |own| placed(StabilityQuery::of_scaled(own.clone())));
    let mut cases = job.compute(|options| match control.only {
        Some(verdict) => query.only(verdict, options),
        None => query.verdicts(options),
    })?;
    // A complex matrix stood for one with twice as many eigenvalues.
    if let (Detail::Location(own), Some(matrix)) = (&mut cases.frame.detail, given.matrices.first())
    {
        let copies = matrix.numerator.rows().len() / f.degree().unwrap_or(1);
        [&mut own.inside, &mut own.boundary, &mut own.outside]
            .into_iter()
            .for_each(|count| *count /= copies);
    }
    let table = Table::new(job, cases, Content::Stability, &given.poles)?.with_special(special);
    Ok(Box::new(if control.only.is_some() {
        table.part_of(move |options| query.verdicts(options))
    } else {
        table
    }))
}
