//! Remembers the short texts that terms are made of, since a long polynomial repeats them.

use crate::sparse::KeyMap;

/// A piece up to this long is copied with its padding, which takes no loop.
const PADDED: usize = 32;

/// What a piece spells: a kind, and a value of that kind.
pub(super) type Label = [u64; 2];

pub(super) struct Pieces {
    /// The start and the length of each piece in `text`.
    known: KeyMap<Label, (usize, usize)>,
    text: Vec<u8>,
}

impl Pieces {
    pub(super) fn new() -> Self {
        Self { known: KeyMap::with_capacity(16), text: Vec::new() }
    }

    /// Appends the piece with this label to `out`. Only the first time does it call `spell`.
    #[inline(always)]
    pub(super) fn append(
        &mut self,
        label: Label,
        out: &mut Vec<u8>,
        spell: impl FnOnce() -> String,
    ) {
        let position = self.known.position(label, || store(&mut self.text, &spell()));
        let (start, length) = self.known.entries[position].1;
        if length <= PADDED {
            let end = out.len() + length;
            out.extend_from_slice(&self.text[start..][..PADDED]);
            out.truncate(end);
        } else {
            out.extend_from_slice(&self.text[start..][..length]);
        }
    }
}

#[cold]
fn store(text: &mut Vec<u8>, piece: &str) -> (usize, usize) {
    let start = text.len();
    text.extend(piece.bytes());
    text.resize(start + piece.len().max(PADDED), 0);
    (start, piece.len())
}
