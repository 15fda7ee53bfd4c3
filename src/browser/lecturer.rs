//! What `ponens sheet` does, for a lecturer who has dropped their files on the page.
//!
//! web/page/sheet/protocol.ts has the same types.

use std::cell::RefCell;
use std::path::Path;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::protocol::Reply;
use crate::budget::{Budget, Signals};
use crate::error::Result;
use crate::files::{Folder, MemoryFiles, decode, unpack};
use crate::sheet::{Edition, HandIn, PackedSheet, PageKind, Poser, SheetFile, marking_runner, picture_file};
use crate::transcript::is_markdown;
use crate::variant::StudentId;

#[derive(Serialize)]
#[serde(rename_all = "snake_case")]
pub enum FileKind {
    Sheet,
    HandIn,
    Other,
}

impl FileKind {
    pub fn of(name: &str, bytes: &[u8]) -> Self {
        let Ok(bytes) = unpack(Ok(bytes), Path::new(name), &Budget::default()) else { return Self::Other };
        let text = decode(bytes).text;
        // A Markdown file whose exercises have the wrong fence is taken for a sheet, so that its lecturer is told why not.
        let is_meant_as_one = is_markdown(Path::new(name)) && text.lines().any(|line| line.starts_with("> ask "));
        if is_meant_as_one || SheetFile::is_sheet(&text, Path::new(name)) {
            return Self::Sheet;
        }
        // Many a text has headings such as `## 1`, and so only one that names a student or a sheet is taken for a hand-in.
        if HandIn::read(&text).is_ok_and(|hand_in| hand_in.has_head()) { Self::HandIn } else { Self::Other }
    }
}

/// What is made of a sheet.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Product {
    /// The text that a page holds, with the warnings on the sheet.
    Preview,
    Page,
    Text,
    Latex,
}

/// A lecturer's sheet, among the other files that they have given.
pub struct Lecturer<'a> {
    pub files: &'a Rc<RefCell<MemoryFiles>>,
    pub sheet: &'a str,
    pub signals: &'a Signals,
}

impl Lecturer<'_> {
    pub(super) fn poser(&self) -> Result<Poser> {
        self.files.borrow_mut().ignores_folders = true;
        let (folder, name) = (Folder::in_memory(self.files.clone()), Path::new(self.sheet));
        let text = folder.read(name, &Budget::default())?;
        let mut file = SheetFile::parse(&text.text, name)?;
        file.warnings.extend(text.doubt(self.sheet));
        Poser::new(file.into(), marking_runner(folder, self.signals.clone()))
    }

    /// `page` is the built page, which only [`Product::Page`] needs. Only a text and LaTeX are of one student's variant.
    pub fn make(&self, product: Product, kind: PageKind, student: &str, page: &[u8]) -> Result<Reply> {
        let (mut poser, student) = (self.poser()?, StudentId::new(student));
        let (read, pictures) =
            (self.files.borrow().take_asked(), poser.file.pictures().map(|name| picture_file(&name)));
        let own_files = read
            .into_iter()
            .chain(pictures)
            .filter_map(|path| Some(path.file_name()?.to_string_lossy().into()))
            .collect();
        let edition = if kind == PageKind::Key { Edition::Key } else { Edition::Questions };
        let packed = |poser: &Poser| PackedSheet::new(&poser.file, self.files, self.signals, kind, None);
        let (text, warnings) = match product {
            Product::Preview => {
                let (packed, warnings) = packed(&poser)?;
                (packed.encode()?, [poser.warnings.clone(), poser.review(None)?, warnings].concat())
            }
            Product::Page => {
                let (packed, warnings) = packed(&poser)?;
                (packed.in_page(&String::from_utf8_lossy(page))?, warnings)
            }
            Product::Text => (poser.with_variant(student.as_ref(), |sheet| sheet.handout(edition))?, Vec::new()),
            Product::Latex => (poser.with_variant(student.as_ref(), |sheet| sheet.print(edition))?, Vec::new()),
        };
        Ok(Reply::Made { text, warnings, own_files })
    }
}
