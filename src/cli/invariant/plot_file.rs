//! The file of `--plot`, which gathers the graphs as their results come.

use std::fs::{self, OpenOptions};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use crate::parallel::lock;
use crate::{Error, Plot, Result};

pub(super) struct PlotFile {
    path: PathBuf,
    plot: Mutex<Plot>,
}

impl PlotFile {
    pub(super) fn new(path: &Path, empty: Plot) -> Self {
        Self { path: path.into(), plot: Mutex::new(empty) }
    }

    /// Adds the `plot` of the graph at this `position` in the input.
    pub(super) fn add(&self, position: usize, plot: Plot) -> Result<()> {
        lock(&self.plot).insert(position, plot)
    }

    pub(super) fn save(&self) -> Result<()> {
        let svg = lock(&self.plot).svg()?;
        fs::write(&self.path, svg).map_err(|cause| unwritable(&self.path, cause))
    }
}

/// Tries the file without changing it.
pub(super) fn check_path(path: &Path) -> Result<&Path> {
    // This also saves an input file that was named by mistake.
    if !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg")) {
        return Err(Error::Invalid(format!(
            "--plot {}: a plot is SVG, so its name must end in .svg",
            path.display()
        )));
    }
    let tried = match OpenOptions::new().write(true).create_new(true).open(path) {
        Ok(_) => fs::remove_file(path),
        Err(_) if path.exists() => OpenOptions::new().append(true).open(path).map(drop),
        Err(cause) => Err(cause),
    };
    tried.map(|()| path).map_err(|cause| unwritable(path, cause))
}

fn unwritable(path: &Path, cause: std::io::Error) -> Error {
    Error::Io(format!("{}: cannot write the plot: {cause}", path.display()))
}
