//! The only place where files are read and written.

use super::guard::budget::LARGEST_FILE;
use super::read::syntax::text;
use super::{Fault, FileError};
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

/// Starts the name of a file that is still being written.
const DRAFT: &str = ".dhe-draft-";

pub(super) fn read(path: &Path) -> Result<Vec<u8>, FileError> {
    read_within_limit(path).map_err(|error| failure("read", &error, path))
}

/// The text of a file in any of the encodings that the readers take, with `\n` for every line end.
pub fn read_text(path: &Path) -> Result<String, FileError> {
    Ok(text::decode(&read(path)?).map_err(|fault| fault.in_file(path))?.text.into_owned())
}

/// Writes a file so as to leave either the old file or the whole new one, whenever the program or the machine stops.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    let written = Draft::write(path, bytes).and_then(Draft::commit);
    written.map_err(|error| failure("written", &error, path))
}

/// As [`write_atomically`], and what `house.ron` held stays beside it as `house.previous.ron`.
pub(super) fn write_keeping_previous(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    if bytes.len() as u64 > LARGEST_FILE {
        return Err(Fault::new("it would be larger than 1 GiB, and could not be opened again").in_file(path));
    }
    let draft = Draft::write(path, bytes).map_err(|error| failure("written", &error, path))?;
    let target = &draft.target;
    // Saving twice must not push out the last version that was different.
    if target.exists() && !holds(target, bytes).unwrap_or(false) {
        let previous = target.with_extension("previous").with_added_extension(path.extension().unwrap_or_default());
        duplicate(target, &previous).map_err(|error| failure("written", &error, &previous))?;
    }
    remove_abandoned_drafts(folder_of(target));
    draft.commit().map_err(|error| failure("written", &error, path))
}

/// Whether a file has these very bytes.
fn holds(path: &Path, bytes: &[u8]) -> io::Result<bool> {
    let (mut file, mut buffer) = (File::open(path)?, vec![0; 1 << 18]);
    let (is_as_long, mut pieces) = (file.metadata()?.len() == bytes.len() as u64, bytes.chunks(buffer.len()));
    let comes_next = |piece: &[u8]| {
        let read = &mut buffer[..piece.len()];
        file.read_exact(read).is_ok() && read == piece
    };
    Ok(is_as_long && pieces.all(comes_next))
}

/// A program that is killed while it writes leaves its draft behind.
pub(crate) fn remove_abandoned_drafts(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        // A writer locks its draft before the first byte, so one that has bytes and no lock has no writer.
        if entry.file_name().to_string_lossy().starts_with(DRAFT)
            && entry.metadata().is_ok_and(|draft| draft.is_file() && draft.len() > 0)
            && File::open(entry.path()).is_ok_and(|draft| draft.try_lock().is_ok())
        {
            _ = fs::remove_file(entry.path());
        }
    }
}

fn read_within_limit(path: &Path) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let length = file.metadata()?.len();
    let mut bytes = Vec::with_capacity(if length > LARGEST_FILE { 0 } else { length as usize + 1 });
    // A pipe does not know its length beforehand.
    if length > LARGEST_FILE || file.take(LARGEST_FILE + 1).read_to_end(&mut bytes)? as u64 > LARGEST_FILE {
        return Err(io::Error::other("it is larger than 1 GiB"));
    }
    Ok(bytes)
}

/// The new contents of a file, whole on the disk under another name. Dropping it removes them.
struct Draft {
    file: NamedTempFile,
    target: PathBuf,
}

impl Draft {
    fn write(path: &Path, bytes: &[u8]) -> io::Result<Self> {
        // Saving through a link changes the file that it points at, and keeps the link.
        let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
        let permissions = may_replace(&target)?;
        // A rename is atomic only within one file system, hence the same folder.
        let mut file =
            tempfile::Builder::new().prefix(DRAFT).make_in(folder_of(&target), |path| File::create_new(path))?;
        // Not every file system has locks, and then no draft is taken for abandoned.
        _ = file.as_file().lock();
        if let Some(permissions) = permissions {
            file.as_file().set_permissions(permissions)?;
        }
        file.as_file_mut().write_all(bytes)?;
        file.as_file().sync_all()?;
        Ok(Self { file, target })
    }

    fn commit(self) -> io::Result<()> {
        self.file.persist(&self.target)?;
        // This makes the rename outlast a power cut, on the systems that can open a folder.
        _ = File::open(folder_of(&self.target)).and_then(|folder| folder.sync_all());
        Ok(())
    }
}

/// A rename asks only the folder's permission, so this asks the file's. Returns its permissions if it exists.
fn may_replace(path: &Path) -> io::Result<Option<fs::Permissions>> {
    match fs::metadata(path) {
        Ok(old) if !old.is_file() => Err(io::Error::other("it is not an ordinary file")),
        Ok(old) if old.permissions().readonly() => Err(io::Error::other("it is read-only")),
        Ok(old) => File::options().write(true).open(path).map(|_| Some(old.permissions())),
        Err(_) => Ok(None),
    }
}

/// Gives a file a second name and leaves it the first, so that it is never missing.
fn duplicate(file: &Path, name: &Path) -> io::Result<()> {
    may_replace(name)?;
    match tempfile::Builder::new().prefix(".dhe-link-").make_in(folder_of(file), |link| fs::hard_link(file, link)) {
        Ok(link) => fs::rename(link.path(), name),
        // A memory stick has no hard links.
        Err(_) => {
            let copy = Draft::write(name, &fs::read(file)?)?;
            copy.file.as_file().set_permissions(fs::metadata(file)?.permissions())?;
            copy.commit()
        }
    }
}

fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(file)
}

fn failure(done: &str, error: &io::Error, path: &Path) -> FileError {
    let text = error.to_string();
    let reason = text.split(" (os error").next().unwrap_or(&text);
    Fault::new(format!("cannot be {done}: {reason}")).in_file(path)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_write_that_fails_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.ron");
        write_atomically(&path, b"old\r\n").unwrap();
        let mut permissions = fs::metadata(&path).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&path, permissions).unwrap();
        assert!(write_atomically(&path, b"new").unwrap_err().to_string().ends_with("it is read-only"));
        assert_eq!(read_text(&path).unwrap(), "old\n");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn only_a_draft_that_nobody_is_writing_is_cleared_away() {
        let folder = tempfile::tempdir().unwrap();
        let [abandoned, other] = [&format!("{DRAFT}abc"), "b.ron"].map(|name| folder.path().join(name));
        fs::write(&abandoned, "half").unwrap();
        let under_way = Draft::write(&other, b"whole").unwrap();
        write_keeping_previous(&folder.path().join("a.ron"), b"new").unwrap();
        under_way.commit().unwrap();
        assert!(!abandoned.exists());
        assert_eq!(fs::read(other).unwrap(), b"whole");
    }

    #[test]
    fn a_save_that_was_killed_between_its_two_renames_can_be_done_again() {
        let folder = tempfile::tempdir().unwrap();
        let [file, previous] = ["a.b.ron", "a.b.previous.ron"].map(|name| folder.path().join(name));
        fs::write(&file, "old").unwrap();
        fs::hard_link(&file, &previous).unwrap();
        write_keeping_previous(&file, b"new").unwrap();
        assert_eq!([file, previous].map(|path| fs::read_to_string(path).unwrap()), ["new", "old"]);
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }

    #[test]
    #[cfg(unix)]
    fn a_write_keeps_the_permissions_and_the_link() {
        use std::os::unix::fs::{PermissionsExt, symlink};
        let folder = tempfile::tempdir().unwrap();
        let [file, link] = ["file.ron", "link.ron"].map(|name| folder.path().join(name));
        fs::write(&file, "old").unwrap();
        fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
        symlink(&file, &link).unwrap();
        write_atomically(&link, b"new").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(&file).unwrap(), b"new");
        assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
    }
}
