//! Sets the sizes of the module's memory and of the stack in it, and gathers the notices of its crates.

#[path = "../build/notices.rs"]
mod notices;

use std::error::Error;
use std::path::Path;
use std::{env, fs};

/// docs/page.md states this limit.
const MEMORY: usize = 1 << 30;

/// A browser's own stack for calls runs out long before this one for their data.
const STACK: usize = 16 << 20;

fn main() -> Result<(), Box<dyn Error>> {
    if env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|architecture| architecture == "wasm32") {
        println!("cargo::rustc-link-arg=--max-memory={MEMORY}");
        println!("cargo::rustc-link-arg=-zstack-size={STACK}");
    }
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-changed=../Cargo.lock");
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("notices.txt"), notices::gather(Path::new(".."))?)?)
}
