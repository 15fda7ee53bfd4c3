//! From a statement to its answer. The interpreter is handed the table of commands, and branches on no name in it.

mod call;
mod complete;
mod course;
mod dispatch;
mod file_names;
mod highlight;
mod options;
mod recognise;
mod settings;
mod state;
mod table;

pub use call::Call;
pub use course::{COURSE_NAMES, COURSE_SCRIPTS, CourseReader};
pub use dispatch::{Executed, Interpreter};
pub use highlight::LONGEST_HIGHLIGHTED;
pub use options::{LIMIT, ORDER, Opt, Takes, choose};
pub use settings::{SETTINGS, Setting, Settings, seconds};
pub use state::{Checkpoint, Memory, State};
pub use table::{
    Asks, BOARD_FORMATS, Command, CommandTable, FORMULA_FORMATS, GRAPH_FORMATS, Operand, PROOF_FORMATS, TABLE_FORMATS,
};
