//! Gathers the notices that `ponens licences` prints.

mod notices;

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=Cargo.lock");
    println!("cargo::rerun-if-changed=LICENSE");
    if env::var_os("CARGO_FEATURE_CLI").is_none() {
        return Ok(());
    }
    // A build from other sources than Cargo's registry, such as a distribution's, is not to fail for this.
    let text = notices::gather(Path::new(".")).unwrap_or_else(|error| {
        println!("cargo::warning=`ponens licences` will lack the crates' notices: {error}");
        "This build could not gather the notices of its crates. Cargo.lock lists them.\n".into()
    });
    fs::write(PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default()).join("notices.txt"), text)
}
