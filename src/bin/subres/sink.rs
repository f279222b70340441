//! Where results go: standard output, cut short on a terminal, or a file that appears only when complete.

use std::fs::{self, File, Metadata};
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

pub enum Destination {
    Standard,
    /// What cannot be replaced: a device, a pipe, or a file that the shell has open for this process.
    Stream(File),
    /// The path as given, and with its links followed.
    Replacement(PathBuf, PathBuf),
}

fn named(path: &Path) -> impl Fn(io::Error) -> io::Error {
    move |error| {
        let cause = match error.kind() {
            io::ErrorKind::NotFound => "no such folder".into(),
            kind => kind.to_string(),
        };
        io::Error::new(error.kind(), format!("{}: {cause}", path.display()))
    }
}

/// Where links lead, whether or not a file is there yet.
fn followed(path: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        let Ok(target) = fs::read_link(&path) else { return Ok(path) };
        path = path.parent().unwrap_or(&path).join(target);
    }
    Err(io::ErrorKind::TooManyLinks.into())
}

/// Standard output or error, if it goes to this file. Replacing the file would lose what it holds.
#[cfg(unix)]
fn standard_stream(file: &Metadata) -> Option<File> {
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;
    let is_same = |own: Metadata| (own.dev(), own.ino()) == (file.dev(), file.ino());
    let streams =
        [io::stdout().as_fd().try_clone_to_owned(), io::stderr().as_fd().try_clone_to_owned()];
    streams.into_iter().flatten().map(File::from).find(|own| own.metadata().is_ok_and(is_same))
}

#[cfg(not(unix))]
fn standard_stream(_: &Metadata) -> Option<File> {
    None
}

impl Destination {
    pub fn find(path: Option<&Path>) -> io::Result<Self> {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else {
            return Ok(Self::Standard);
        };
        match fs::metadata(path) {
            Ok(existing) if !existing.is_file() => File::create(path).map(Self::Stream),
            Ok(existing) if let Some(stream) = standard_stream(&existing) => {
                Ok(Self::Stream(stream))
            }
            Ok(existing) if existing.permissions().readonly() => {
                Err(io::ErrorKind::PermissionDenied.into())
            }
            _ => followed(path).map(|target| Self::Replacement(path.to_owned(), target)),
        }
        .map_err(named(path))
    }
}

/// A new file beside `target`, with the same permissions.
fn temporary_for(target: &Path) -> io::Result<(File, TempPath)> {
    let (file, temporary) = tempfile::Builder::new()
        .prefix(".subres")
        .make_in(target.parent().unwrap_or(target), |path| File::create_new(path))?
        .into_parts();
    if let Ok(existing) = fs::metadata(target) {
        file.set_permissions(existing.permissions())?;
    }
    Ok((file, temporary))
}

impl Sink {
    pub fn open(destination: Destination) -> io::Result<Self> {
        let (writer, pending, room): (Box<dyn Write>, _, _) = match destination {
            Destination::Standard => {
                (Box::new(io::stdout()), None, io::stdout().is_terminal().then_some(TERMINAL_BYTES))
            }
            Destination::Stream(stream) => (Box::new(stream), None, None),
            Destination::Replacement(given, target) => {
                let (file, temporary) = temporary_for(&target).map_err(named(&given))?;
                (Box::new(file), Some((temporary, target)), None)
            }
        };
        Ok(Self { writer: BufWriter::with_capacity(1 << 16, writer), pending, room })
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
