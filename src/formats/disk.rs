//! The only place where files are read and written.

use super::{Fault, FileError, text};
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

const LARGEST_FILE: u64 = 1 << 30;

pub(super) fn read(path: &Path) -> Result<Vec<u8>, FileError> {
    read_within_limit(path).map_err(|error| failure("read", &error, path))
}

/// The text of a file in any of the encodings that the readers take, with `\n` for every line end.
pub(crate) fn read_text(path: &Path) -> Result<String, FileError> {
    Ok(text::decode(&read(path)?).map_err(|fault| fault.in_file(path))?.text.into_owned())
}

/// Leaves either the old file or the whole new one, whenever the program or the machine stops.
pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    replace(path, bytes).map_err(|error| failure("written", &error, path))
}

fn read_within_limit(path: &Path) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let mut bytes = Vec::new();
    // A pipe does not know its length beforehand.
    if file.metadata()?.len() > LARGEST_FILE
        || file.take(LARGEST_FILE + 1).read_to_end(&mut bytes)? as u64 > LARGEST_FILE
    {
        return Err(io::Error::other("it is larger than 1 GiB"));
    }
    Ok(bytes)
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Saving through a link changes the file that it points at, and keeps the link.
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let old = fs::metadata(&target).ok();
    // A rename asks only the folder's permission, so it would go over either of these.
    match &old {
        Some(old) if !old.is_file() => return Err(io::Error::other("it is not an ordinary file")),
        Some(old) if old.permissions().readonly() => return Err(io::Error::other("it is read-only")),
        _ => {}
    }
    // A rename is atomic only within one file system, hence the same folder.
    let folder = target.parent().unwrap_or(&target);
    let mut new = tempfile::Builder::new().prefix(".dhe-").make_in(folder, |path| File::create_new(path))?;
    if let Some(old) = old {
        new.as_file().set_permissions(old.permissions())?;
    }
    new.as_file_mut().write_all(bytes)?;
    new.as_file().sync_all()?;
    new.persist(&target)?;
    Ok(())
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
