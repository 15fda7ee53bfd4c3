//! How deeply input may be nested.

use crate::error::Error;
use crate::words::grouped;

/// The deepest nesting of brackets or operators that is read.
pub const DEEPEST: usize = 100_000;

pub fn too_deep() -> Error {
    Error::limit(format!("this is nested too deeply; the limit is {} levels", grouped(DEEPEST)))
        .with_hint("name a part with `define`, or write a chain of one connective without brackets")
}
