//! A table of cases as JSON.

use super::json::{self, Json, Object};
use super::values::{location_keys, root_keys};
use super::words::Words;
use crate::base::gather::Gather;
use crate::poly::{MultivariateRing, Sparse};
use crate::region::{Case, Cases, Condition, Detail, Frame, Quality, Region, Relation};
use crate::ring::{Numbers, Ring};

const KEYS: [(&str, Relation); 4] = [
    ("zero", Relation::Equal),
    ("nonzero", Relation::Unequal),
    ("positive", Relation::Greater),
    ("nonnegative", Relation::AtLeast),
];

/// The polynomials under a key for each relation. There is none for `<` or `<=`, so those are negated.
fn condition_keys<K: Ring>(
    ring: &MultivariateRing<K>,
    all: &[Condition<&Sparse<K>>],
    is_real: bool,
) -> Object {
    let keys = KEYS.into_iter().filter(|(_, relation)| is_real || !relation.is_inequality());
    keys.fold(Object::new(), |keys, (key, wanted)| {
        let show = |&Condition { polynomial, relation }: &Condition<&Sparse<K>>| match relation {
            _ if relation == wanted => Some(json::coefficient(ring, polynomial)),
            _ if relation.opposite() == wanted => {
                Some(json::coefficient(ring, &ring.neg(polynomial)))
            }
            _ => None,
        };
        keys.with(key, Json::list(all.iter().filter_map(show)))
    })
}

fn complex_keys<K: Ring>(region: &Region<K>) -> Object {
    let keys = condition_keys(region.ring(), &region.conditions().gather::<Vec<_>>(), false);
    keys.with("nonempty", json::proved(region.is_proved_nonempty()))
}

/// A real case leaves the assumptions to the key `assumed`, but for the `poles`, without which it has no meaning.
fn real_keys<K: Ring>(region: &Region<K>, frame: &Frame<K>, poles: &[Sparse<K>]) -> Object {
    let ring = region.ring();
    let mut all: Vec<_> = region.beyond(&frame.assumed).gather();
    for pole in poles {
        if !all
            .iter()
            .any(|one| !one.relation.allows_zero() && ring.is_same_element(one.polynomial, pole))
        {
            all.push(Condition::new(pole, Relation::Unequal));
        }
    }
    let keys = condition_keys(ring, &all, true)
        .with("nonempty", json::proved(region.is_proved_nonempty()));
    match (&region.sample, Numbers::of(ring.base())) {
        (Some(sample), Some(Numbers { field, .. })) if !frame.axes.is_empty() => keys.with(
            "sample",
            Json::list(sample.iter().map(|value| Json::string(field.display(value)))),
        ),
        _ => keys,
    }
}

/// One complex case by itself.
pub(crate) fn case_keys<K: Ring, V: Words<K>>(case: &Case<K, V>) -> Object {
    V::keys(case, complex_keys(&case.region))
}

/// The keys of a whole table. `poles` are the factors of the denominators that were typed.
pub(crate) fn table_keys<K: Ring, V: Words<K>>(table: &Cases<K, V>, poles: &[Sparse<K>]) -> Object {
    let frame = &table.frame;
    if !frame.assumed.is_real() {
        return Object::new().with("cases", Json::list(table.iter().map(case_keys)));
    }
    let cases = table.iter().map(|case| V::keys(case, real_keys(&case.region, frame, poles)));
    real_table_keys(frame, Json::list(cases))
}

fn real_table_keys<K: Ring>(frame @ Frame { assumed, .. }: &Frame<K>, cases: Json) -> Object {
    let mut keys = Object::new();
    if !assumed.conditions.is_empty() {
        let conditions: Vec<_> = assumed.conditions().gather();
        keys = keys.with("assumed", condition_keys(assumed.ring(), &conditions, true));
    }
    keys = keys.with("cases", cases);
    if frame.quality == Quality::SomePatterns {
        keys = keys.with("complete", Json::boolean(false));
    }
    match &frame.detail {
        Detail::Roots(roots) => keys.with("roots", Json::list(roots.iter().map(root_keys))),
        Detail::Location(location) => location_keys(Some(*location), keys),
        Detail::None | Detail::Line(_) => keys,
    }
}
