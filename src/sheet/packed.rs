//! A sheet as it travels inside the page: its parts, and the files that it reads and shows.
//!
//! It has none of the outputs and comments of the lecturer's file. A page holds the very core that reads it, so this is
//! no stored format, but a page and a program have to agree on it.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use base64::Engine;
use base64::prelude::BASE64_STANDARD as BASE64;
use serde::{Deserialize, Serialize};

use super::file::{Part, SheetFile};
use super::posed::{Poser, marking_runner};
use super::stamp::Stamp;
use crate::budget::Signals;
use crate::error::{Error, Result};
use crate::files::{Folder, MemoryFiles, extension};
use crate::syntax::{Lexeme, lexemes};
use crate::variant::StudentId;

/// The tag in web/page/index.html that a sheet follows. Its number changes whenever [`PackedSheet`] does.
const SLOT: &str = "<script id=\"sheet\" type=\"application/octet-stream\" data-format=\"1\">";

/// The extension and the media type of each kind of picture that browsers show.
const PICTURES: [(&str, &str); 6] =
    [("png", "png"), ("jpg", "jpeg"), ("jpeg", "jpeg"), ("gif", "gif"), ("webp", "webp"), ("svg", "svg+xml")];

/// What a page tells its student.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum PageKind {
    /// What is right and wrong, and hints.
    Homework,
    /// Only how each answer was read.
    Exam,
    /// The same as for homework, and a right answer to each exercise.
    Key,
}

#[derive(Serialize, Deserialize)]
pub struct PackedSheet {
    file: SheetFile,
    /// That of the lecturer's file, whose lines an exam does not have.
    stamp: String,
    pub kind: PageKind,
    /// The ID that the page starts with.
    pub student: Option<String>,
    /// The files that its lines read, in base 64.
    files: BTreeMap<String, String>,
    /// A `data:` address for each picture's name.
    pub pictures: BTreeMap<String, String>,
}

/// A statement without its comments: `ask sat? p` for `ask sat? p  # yes`.
fn without_comments(statement: &str) -> String {
    let mut text = statement.to_owned();
    let comments: Vec<_> = lexemes(statement).filter(|(lexeme, _)| *lexeme == Lexeme::Comment).collect();
    for (_, range) in comments.into_iter().rev() {
        text.replace_range(range, "");
    }
    text
}

/// The file that a picture's address names. Markdown writes a space in one as `%20`.
pub fn picture_file(address: &str) -> PathBuf {
    address.replace("%20", " ").into()
}

/// Text that stays text inside an HTML element.
fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}

impl PackedSheet {
    /// Packs a sheet whose lines and pictures find their files among `files`. Also gives warnings for the lecturer.
    pub fn new(
        whole: &SheetFile,
        files: &Rc<RefCell<MemoryFiles>>,
        signals: &Signals,
        kind: PageKind,
        student: Option<&StudentId>,
    ) -> Result<(Self, Vec<String>)> {
        let runner = || marking_runner(Folder::in_memory(files.clone()), signals.clone());
        let mut file = SheetFile { warnings: Vec::new(), ..whole.clone() };
        for statement in file.parts.iter_mut().filter_map(Part::statement_mut) {
            statement.text = without_comments(&statement.text);
        }
        if kind == PageKind::Exam {
            file = Poser::new(file.into(), runner())?.without_answers(&runner)?;
        }
        let mut warnings = std::mem::take(&mut file.warnings);
        // The page is not to give away the lecturer's folders.
        file.name = whole.name.file_name().unwrap_or_default().into();
        files.borrow().take_asked();
        Poser::new(file.clone().into(), runner())?;
        let files = files.borrow();
        let content = |path: &Path| files.content(path).map(|bytes| BASE64.encode(bytes));
        let asked = files.take_asked().into_iter();
        let read: BTreeMap<String, String> =
            asked.filter_map(|path| Some((path.to_string_lossy().replace('\\', "/"), content(&path)?))).collect();
        let whole_files = read.keys().filter(|_| kind == PageKind::Exam);
        warnings.extend(whole_files.map(|name| format!("the page holds all of \"{name}\", which the sheet reads")));
        let mut pictures = BTreeMap::new();
        for name in file.pictures() {
            let kind = PICTURES.iter().find(|(own, _)| *own == extension(Path::new(&name)));
            match kind.and_then(|(_, kind)| Some(format!("data:image/{kind};base64,{}", content(&picture_file(&name))?))) {
                Some(address) => drop(pictures.insert(name, address)),
                None => warnings.push(format!(
                    "the page shows only the description of \"{name}\", since that is no PNG, JPEG, GIF, WebP or SVG file beside the sheet"
                )),
            }
        }
        let (stamp, student) = (Stamp::of(whole).to_string(), student.map(ToString::to_string));
        Ok((Self { file, stamp, kind, student, files: read, pictures }, warnings))
    }

    /// The text that stands in the page. It is JSON in base 64, which no HTML can be mistaken in.
    pub fn encode(&self) -> Result<String> {
        let json =
            serde_json::to_vec(self).map_err(|error| Error::file(format!("the sheet cannot be packed: {error}")))?;
        Ok(BASE64.encode(json))
    }

    pub fn decode(text: &[u8]) -> Result<Self> {
        let sheet = BASE64.decode(text.trim_ascii()).ok().and_then(|json| serde_json::from_slice(&json).ok());
        sheet.ok_or_else(|| Error::file("the sheet in this page is damaged; download the page again"))
    }

    /// Runs the sheet, with the files that came with it.
    pub fn poser(&self, signals: Signals) -> Result<Poser> {
        let mut files = MemoryFiles::default();
        for (name, content) in &self.files {
            files.insert(Path::new(name), BASE64.decode(content).unwrap_or_default().into());
        }
        let runner = marking_runner(Folder::in_memory(Rc::new(files.into())), signals);
        let mut poser = Poser::new(self.file.clone().into(), runner)?;
        poser.stamp = Stamp::read(&self.stamp);
        Ok(poser)
    }

    /// The built page with this sheet in it, in place of any other, and under the sheet's title.
    pub fn in_page(&self, page: &str) -> Result<String> {
        let replaced = |page: &str, start: &str, end: &str, content: &str| {
            let (before, rest) = page.split_once(start)?;
            Some(format!("{before}{start}{content}{end}{}", rest.split_once(end)?.1))
        };
        replaced(page, SLOT, "</script>", &self.encode()?)
            .and_then(|page| replaced(&page, "<title>", "</title>", &escaped(&self.file.plain_title())))
            .ok_or_else(|| {
                Error::file("this is no page of ponens that can hold a sheet")
                    .with_hint("name the ponens.html that `web/build` writes for this version")
            })
    }
}

/// Whether a text is a page with a sheet in it, and so can be made again.
pub fn is_sheet_page(html: &str) -> bool {
    html.split_once("<script id=\"sheet\"")
        .and_then(|(_, rest)| rest.split_once('>'))
        .is_some_and(|(_, content)| !content.starts_with("</script>"))
}
