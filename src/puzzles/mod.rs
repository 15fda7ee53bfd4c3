//! Problems as formulas.

mod families;
mod graph_file;
mod random;

pub use families::if_chain;
pub use graph_file::read_graph;
pub use random::{Random, random_cnf, random_edges, random_graph};
