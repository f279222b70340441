//! Where results go: standard output, cut short on a terminal, or a file that appears only when complete.

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

/// The most that goes to a terminal, counting a line break as the rest of a line.
const TERMINAL_BYTES: usize = 40_000;
const LINE_WEIGHT: usize = 60;

pub struct Sink {
    writer: BufWriter<Box<dyn Write>>,
    /// The file being written, and the one that it will replace.
    pending: Option<(TempPath, PathBuf)>,
    /// On a terminal, how much more may be shown.
    room: Option<usize>,
}

impl Sink {
    pub fn open(path: Option<&Path>) -> io::Result<Self> {
        let new = |writer: Box<dyn Write>, pending, room| Self {
            writer: BufWriter::with_capacity(1 << 16, writer),
            pending,
            room,
        };
        let Some(path) = path.filter(|path| *path != Path::new("-")) else {
            return Ok(new(
                Box::new(io::stdout()),
                None,
                io::stdout().is_terminal().then_some(TERMINAL_BYTES),
            ));
        };
        let named = |error: io::Error| {
            io::Error::new(
                error.kind(),
                format!(
                    "{}: {}",
                    path.display(),
                    if error.kind() == io::ErrorKind::NotFound {
                        "no such folder".into()
                    } else {
                        error.kind().to_string()
                    }
                ),
            )
        };
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
            // A device or a pipe cannot be replaced.
            return Ok(new(Box::new(File::create(path).map_err(named)?), None, None));
        }
        if existing.as_ref().is_some_and(|metadata| metadata.permissions().readonly()) {
            return Err(named(io::ErrorKind::PermissionDenied.into()));
        }
        let target =
            fs::canonicalize(path).or_else(|_| std::path::absolute(path)).map_err(named)?;
        let create = |temporary: &Path| File::create_new(temporary);
        let (file, temporary) = tempfile::Builder::new()
            .prefix(".subres")
            .make_in(target.parent().unwrap_or(&target), create)
            .map_err(named)?
            .into_parts();
        existing
            .map_or(Ok(()), |metadata| file.set_permissions(metadata.permissions()))
            .map_err(named)?;
        Ok(new(Box::new(file), Some((temporary, target)), None))
    }

    pub fn temporary_path(&self) -> Option<PathBuf> {
        self.pending.as_ref().map(|(temporary, _)| temporary.to_path_buf())
    }

    pub fn is_terminal(&self) -> bool {
        self.room.is_some()
    }

    pub fn was_cut(&self) -> bool {
        self.room == Some(0)
    }

    /// Flushes, and puts a file in its place. Dropping the sink instead removes the file.
    pub fn commit(mut self) -> io::Result<()> {
        self.writer.flush()?;
        drop(self.writer);
        self.pending.map_or(Ok(()), |(temporary, target)| {
            temporary.persist(target).map_err(|failure| failure.error)
        })
    }
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let Some(room) = &mut self.room else { return self.writer.write(bytes) };
        if *room == 0 {
            // The work stops as it does when a reader closes the pipe.
            return Err(io::ErrorKind::BrokenPipe.into());
        }
        let fitting = bytes.iter().take_while(|&&byte| {
            let fits = *room > 0;
            *room = room.saturating_sub(if byte == b'\n' { LINE_WEIGHT } else { 1 });
            fits
        });
        let count = fitting.count();
        self.writer.write_all(&bytes[..count]).and_then(|()| self.writer.flush()).map(|()| count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}
