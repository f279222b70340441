//! Remembers the short texts that terms are made of, since a long polynomial repeats them.

use crate::sparse::KeyMap;

/// A piece up to this long is copied with its padding, which takes no loop.
const PADDED: usize = 32;

/// What a piece spells: a kind, and a value of that kind.
pub(super) type Label = [u64; 2];

/// Where a piece is stored. The default is the empty piece.
#[derive(Clone, Copy, Default)]
pub(super) struct Piece {
    start: usize,
    length: usize,
}

pub(super) struct Pieces {
    known: KeyMap<Label, Piece>,
    text: Vec<u8>,
}

impl Pieces {
    pub(super) fn new() -> Self {
        Self { known: KeyMap::with_capacity(64), text: vec![0; PADDED] }
    }

    /// The piece with this label. Only the first time does it call `spell`.
    #[inline(always)]
    pub(super) fn find(&mut self, label: Label, spell: impl FnOnce() -> String) -> Piece {
        let position = self.known.position(label, || store(&mut self.text, &spell()));
        self.known.entries[position].1
    }

    #[inline(always)]
    pub(super) fn append(&self, Piece { start, length }: Piece, out: &mut Vec<u8>) {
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
fn store(text: &mut Vec<u8>, piece: &str) -> Piece {
    let start = text.len();
    text.extend(piece.bytes());
    text.resize(start + piece.len().max(PADDED), 0);
    Piece { start, length: piece.len() }
}
