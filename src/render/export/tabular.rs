//! LaTeX's `tabular`, which no page break can cut. A long one is written as several, each under the same head.

use crate::error::Result;
use crate::render::Page;

/// The rows that an article's page holds, and the largest power of two among them.
pub const PAGE_ROWS: usize = 44;
pub const TABLE_ROWS: usize = 32;

/// The tabular that is being written.
pub struct Tabular {
    head: String,
    rows: usize,
    most: usize,
}

impl Page<'_> {
    /// Starts a tabular with these lines. Each part has at most `most` rows.
    pub(super) fn begin_tabular(&mut self, head: String, most: usize) {
        self.buffer.push_str(&head);
        self.tabular = Some(Tabular { head, rows: 0, most });
    }

    /// Starts a new part if the next row needs one.
    pub(super) fn before_row(&mut self) {
        let Some(tabular) = &mut self.tabular else { return };
        if tabular.rows == tabular.most {
            self.buffer.extend(["\\end{tabular}\n\\par\\medskip\n", &tabular.head]);
            tabular.rows = 0;
        }
        tabular.rows += 1;
    }

    pub(super) fn end_tabular(&mut self) -> Result<()> {
        let end = self.tabular.take().map(|_| "\\end{tabular}");
        self.lines(end)
    }
}
