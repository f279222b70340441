//! Hash tables, for keys whose order does not matter. One compiles to a third of the code of a `BTreeMap`.

use std::collections::{HashMap, HashSet};
use std::hash::BuildHasherDefault;

use indexmap::{IndexMap, IndexSet};

/// Its keys are fixed, but its hashes differ between processors. So no result may depend on the order of a table.
type Hashing = BuildHasherDefault<ahash::AHasher>;

/// It does not suit a static: it points into the middle of its block, which valgrind reports to callers in C as a leak.
pub(crate) type Lookup<K, V> = HashMap<K, V, Hashing>;

pub(crate) type Members<T> = HashSet<T, Hashing>;

/// A set that numbers its members in the order in which they came.
pub(crate) type Numbered<T> = IndexSet<T, Hashing>;

/// The same with a value for each.
pub(crate) type NumberedLookup<K, V> = IndexMap<K, V, Hashing>;
