//! Problems as formulas.

mod families;

pub use families::if_chain;
