//! Where the prompt's own files are.

use std::path::PathBuf;

/// The file that the variable `chosen` names, or else `ponens/NAME` in an XDG folder, which is `usual` under the home.
pub fn own_file(chosen: &str, xdg: &str, usual: &str, name: &str) -> Option<PathBuf> {
    let variable = |name| std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    // The XDG specification has a relative path ignored.
    let folder =
        || variable(xdg).filter(|folder| folder.is_absolute()).or_else(|| Some(std::env::home_dir()?.join(usual)));
    variable(chosen).or_else(|| Some(folder()?.join("ponens").join(name)))
}
