//! The names of a polynomial ring's variables.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::{Arc, OnceLock};

use ahash::RandomState;

use super::Layout;
use crate::base::error::{Error, Result};
use crate::base::gather::Gather;

struct Names {
    in_order: Vec<String>,
    /// No hash table: a leak checker takes one that is kept in a static for lost.
    positions: BTreeMap<String, usize>,
}

/// Distinct names in order, cheap to clone.
#[derive(Clone)]
pub struct Variables {
    names: Arc<Names>,
    /// The narrowest layout, tagged with a hash of the names so that a foreign element is noticed.
    layout: Layout,
}

impl Variables {
    pub(crate) fn new(in_order: Vec<String>) -> Result<Self> {
        let mut positions = BTreeMap::new();
        for (position, name) in in_order.iter().enumerate() {
            if positions.insert(name.clone(), position).is_some() {
                return Err(Error::invalid(format!("the name `{name}` is given twice")));
            }
        }
        let tag = RandomState::with_seeds(1, 2, 3, 4).hash_one(&in_order) as u32;
        Ok(Self {
            layout: Layout::new(in_order.len(), tag),
            names: Arc::new(Names { in_order, positions }),
        })
    }

    /// Whether every notation and the parser take a name as it is.
    pub(crate) fn is_plain(name: &str) -> bool {
        name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
    }

    pub(crate) fn none() -> Self {
        Self::numbered(0)
    }

    /// The names v0, v1, …, for a ring that no caller sees. The short lists are made only once.
    pub(crate) fn numbered(count: usize) -> Self {
        static KEPT: [OnceLock<Variables>; 24] = [const { OnceLock::new() }; 24];
        let make = || {
            Self::new((0..count).map(|index| format!("v{index}")).gather())
                .expect("the numbers are distinct")
        };
        KEPT.get(count).map_or_else(make, |kept| kept.get_or_init(make).clone())
    }

    pub(crate) fn len(&self) -> usize {
        self.names.in_order.len()
    }

    pub(crate) fn names(
        &self,
    ) -> impl ExactSizeIterator<Item = &str> + DoubleEndedIterator + Clone {
        self.names.in_order.iter().map(String::as_str)
    }

    pub(crate) fn position(&self, name: &str) -> Option<usize> {
        self.names.positions.get(name).copied()
    }

    pub(crate) fn layout(&self) -> Layout {
        self.layout
    }
}

impl PartialEq for Variables {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.names, &other.names) || self.names().eq(other.names())
    }
}

impl Eq for Variables {}

impl fmt::Debug for Variables {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.names()).finish()
    }
}
