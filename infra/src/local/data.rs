//! The folder that keeps a stack's state. Files are replaced whole, so `kill -9` never tears one.

use std::fs::{self, DirBuilder, File, TryLockError};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::{Context, Error, Result};

#[derive(Clone)]
pub(crate) struct DataDir(PathBuf);

impl DataDir {
    /// The folder is this stack's alone for as long as the returned file is open.
    pub(super) fn claim(path: &Path) -> Result<(Self, File)> {
        let unusable = format!("{} cannot be used for data", path.display());
        if !path.exists() {
            let mut folder = DirBuilder::new();
            #[cfg(unix)]
            std::os::unix::fs::DirBuilderExt::mode(&mut folder, 0o700);
            folder.recursive(true).create(path).context(&unusable)?;
            // It will hold private keys.
            fs::write(path.join(".gitignore"), "*\n").context(&unusable)?;
        }
        let guard = File::create(path.join("torana.lock")).context(&unusable)?;
        match guard.try_lock() {
            Ok(()) => Ok((Self(path.to_owned()), guard)),
            Err(TryLockError::WouldBlock) => Err(Error::new(format!(
                "another `torana dev` is using {}; stop it, or choose another folder with --data",
                path.display()
            ))),
            Err(cause) => Err(cause).context(unusable),
        }
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.0.join(file)
    }

    /// The value kept in `<name>.json`, or the default if there is none yet.
    pub fn saved<T: Serialize + DeserializeOwned + Default>(&self, name: &str) -> Result<Saved<T>> {
        let path = self.path(&format!("{name}.json"));
        let value = match fs::read(&path) {
            Ok(bytes) => serde_json::from_slice(&bytes).context(format!("{} is damaged", path.display()))?,
            Err(error) if error.kind() == ErrorKind::NotFound => T::default(),
            Err(cause) => return Err(cause).context(format!("{} could not be read", path.display())),
        };
        Ok(Saved { path, value: Mutex::new(value) })
    }
}

/// A value that is on disk by the time that [`Saved::update`] returns.
pub(crate) struct Saved<T> {
    path: PathBuf,
    value: Mutex<T>,
}

impl<T: Serialize> Saved<T> {
    pub fn read<R>(&self, look: impl FnOnce(&T) -> R) -> R {
        look(&lock(&self.value))
    }

    /// If the disk fails, that is logged and the value lives on in memory.
    pub fn update<R>(&self, change: impl FnOnce(&mut T) -> R) -> R {
        let mut value = lock(&self.value);
        let outcome = change(&mut value);
        if let Err(error) = write_json(&self.path, &*value) {
            tracing::error!(%error, "local state was not saved");
        }
        outcome
    }
}

pub(super) fn write_json(path: &Path, value: &impl Serialize) -> Result<()> {
    let write = || {
        let mut draft = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(Path::new(".")))?;
        std::io::Write::write_all(&mut draft, &serde_json::to_vec_pretty(value)?)?;
        draft.persist(path).map(drop).map_err(|failure| failure.error)
    };
    write().context(format!("{} could not be written", path.display()))
}

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
