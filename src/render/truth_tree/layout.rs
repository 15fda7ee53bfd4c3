//! Where everything in a truth tree stands, in columns of characters. Text, SVG and LaTeX all draw from this.
//!
//! Each line of the tree has a level, and so has the space after it, where branches fork and end. Subtrees are moved
//! together until their outlines nearly touch. A branch for which there is no room ends in a label, and goes on in a
//! panel of its own.

use std::collections::{BTreeMap, VecDeque};
use std::ops::Range;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};
use unicode_width::UnicodeWidthStr;

use crate::answer::{DrawnTree, Part, Role};
use crate::budget::{Budget, deeper};
use crate::error::Result;
use crate::formula::Id;
use crate::proof::tableau::{Fate, LineNumber, TreeEntry, TruthTree};
use crate::render::{Page, wrap};

/// The columns between two branches.
const APART: isize = 3;

pub const TICK: &str = " ✓";

/// What stands at some column of a row.
pub enum Item {
    /// A formula, in lines that are each centred.
    Formula { id: Id, lines: Vec<String>, is_ticked: bool },
    /// A branch that passes through.
    Stem,
    /// A fork, with how far to the right each of its branches is.
    Fork(Vec<isize>),
    /// A cross, and what is written after it.
    Closed(String),
    /// A word at the end or the start of a branch.
    Word(Role, String),
}

pub struct Row {
    /// `None` is the space between two lines.
    pub line: Option<LineNumber>,
    /// From left to right, each with the column of its branch.
    pub items: Vec<(usize, Item)>,
}

pub struct Panel {
    pub rows: Vec<Row>,
    pub width: usize,
}

/// How wide a panel may be.
#[derive(Clone, Copy)]
pub enum Room {
    Any,
    /// So many columns, with formulas broken if need be.
    Text(usize),
    /// So many, unless whole formulas need more.
    Typeset(usize),
}

/// The columns that something takes, from the first to the one after the last, counted from its branch.
#[derive(Clone, Copy)]
struct Extent(isize, isize);

impl Extent {
    fn around(width: usize) -> Self {
        Extent(-(width as isize / 2), width as isize - width as isize / 2)
    }

    fn of_outline(outline: Vec<Extent>) -> Self {
        outline.into_iter().fold(Extent(0, 1), Extent::with)
    }

    fn width(self) -> usize {
        self.0.abs_diff(self.1)
    }

    fn moved(self, by: isize) -> Self {
        Extent(self.0 + by, self.1 + by)
    }

    fn with(self, other: Extent) -> Self {
        Extent(self.0.min(other.0), self.1.max(other.1))
    }
}

impl Item {
    fn extent(&self) -> Extent {
        match self {
            Item::Formula { lines, is_ticked, .. } => {
                let Extent(left, right) = Extent::around(lines.iter().map(|line| line.width()).max().unwrap_or(0));
                Extent(left, right + if *is_ticked { TICK.width() as isize } else { 0 })
            }
            Item::Stem => Extent(0, 1),
            Item::Fork(offsets) => Extent(offsets[0], offsets[offsets.len() - 1] + 1),
            Item::Closed(remark) => Extent(0, 1 + remark.width() as isize),
            Item::Word(_, word) => Extent::around(word.width()),
        }
    }
}

/// Twice a line's number, or one more for the space after it.
type Level = usize;

/// A stretch with all that is shown below it.
struct Subtree {
    top: Level,
    /// One for each level from the top, as far as the stretch goes.
    items: Vec<Item>,
    below: Vec<Subtree>,
}

/// What goes into one panel.
struct Planner<'a> {
    tree: &'a TruthTree,
    budget: &'a Budget,
    room: Room,
    spelled: &'a FxHashMap<Id, String>,
    /// The stretch that the panel starts with. Unless it is the trunk, an earlier panel has had its entries.
    root: usize,
    /// The stretches whose forks are shown.
    forked: FxHashSet<usize>,
    /// The width at which formulas are broken.
    widest: usize,
    /// The stretches that go on in a later panel, in the order of their labels.
    labels: Vec<usize>,
}

pub fn label(number: usize) -> String {
    let round = if number < 26 { String::new() } else { (number / 26).to_string() };
    format!("[{}{round}]", char::from(b'a' + (number % 26) as u8))
}

impl Planner<'_> {
    fn label_of(&self, stretch: usize) -> Item {
        let number = self.labels.iter().position(|&labelled| labelled == stretch).unwrap_or(self.labels.len());
        Item::Word(Role::Marked, label(number))
    }

    fn entry(&self, &TreeEntry { formula: id, is_ticked, .. }: &TreeEntry, stretch: usize) -> Item {
        // A trunk has the room of the two branches under it.
        let widest = if stretch == 0 { self.widest.saturating_mul(2) } else { self.widest };
        let (text, room) = (&self.spelled[&id], widest.saturating_sub(TICK.width()));
        // Dots say where a name had to be cut.
        let line = |part: Range<usize>| {
            let is_cut = text[part.end..].starts_with(|c| c != ' ');
            format!("{}{}", &text[part], if is_cut { "…" } else { "" })
        };
        let lines = wrap::parts(text, room, room).into_iter().map(line).collect();
        Item::Formula { id, lines, is_ticked }
    }

    /// The subtree of a stretch, and its extent at each level from its top.
    fn subtree(&self, stretch: usize) -> Result<(Subtree, Vec<Extent>)> {
        let (entries, fate) = (&self.tree.stretches[stretch].entries, &self.tree.stretches[stretch].fate);
        let level = |entry: &TreeEntry| 2 * entry.line.0;
        let (mut top, mut items) = (entries.first().map_or(1, level), Vec::new());
        if stretch == self.root && stretch != 0 {
            (top, items) = (entries.last().map_or(1, level) - 1, vec![self.label_of(stretch)]);
        } else {
            for entry in entries {
                items.resize_with(level(entry) - top, || Item::Stem);
                items.push(self.entry(entry, stretch));
            }
        }
        let (mut below, mut outline) = (Vec::new(), Vec::new());
        let last = match fate {
            Fate::Fork(branches) if self.forked.contains(&stretch) => {
                let mut offsets = Vec::new();
                for &branch in branches {
                    let (subtree, own) = deeper(|| self.subtree(branch))?;
                    offsets.push(put_beside(&mut outline, &own));
                    below.push(subtree);
                }
                let middle = offsets[offsets.len() - 1] / 2;
                outline = outline.into_iter().map(|extent| extent.moved(-middle)).collect();
                items.resize_with(below[0].top - 1 - top, || Item::Stem);
                Item::Fork(offsets.into_iter().map(|offset| offset - middle).collect())
            }
            Fate::Fork(_) => self.label_of(stretch),
            Fate::Closed(first, second) => {
                // Type sets the numbers smaller, which leaves room for the space.
                let space = if matches!(self.room, Room::Typeset(_)) { "" } else { " " };
                Item::Closed(format!("{space}{}", [first.0, second.0].iter().dedup().join(",")))
            }
            Fate::Open => Item::Word(Role::Yes, "open".into()),
            Fate::Unfinished => Item::Word(Role::Faint, "...".into()),
        };
        items.push(last);
        outline.splice(..0, items.iter().map(Item::extent));
        self.budget.spend(outline.len())?;
        Ok((Subtree { top, items, below }, outline))
    }

    fn width(&self) -> Result<usize> {
        Ok(Extent::of_outline(self.subtree(self.root)?.1).width())
    }

    /// Shows as many forks as there is room for, the higher ones first. Gives the stretches whose forks are not
    /// shown, from left to right.
    fn plan(&mut self) -> Result<Vec<usize>> {
        let branches = |stretch: usize| match &self.tree.stretches[stretch].fate {
            Fate::Fork(branches) => &branches[..],
            _ => &[],
        };
        let (Room::Text(columns) | Room::Typeset(columns)) = self.room else {
            self.forked.extend(0..self.tree.stretches.len());
            return Ok(Vec::new());
        };
        // A panel shows its first fork, whatever that takes.
        let mut pending: VecDeque<usize> = branches(self.root).iter().copied().collect();
        self.forked.insert(self.root);
        if matches!(self.room, Room::Text(_)) {
            self.widest = columns;
            while self.widest > 6 && self.width()? > columns {
                self.widest -= 1;
            }
        }
        // If that is too wide already, further forks may take as much.
        let columns = columns.max(self.width()?);
        while let Some(stretch) = pending.pop_front() {
            if branches(stretch).is_empty() {
                continue;
            }
            self.forked.insert(stretch);
            if self.width()? <= columns {
                pending.extend(branches(stretch));
            } else {
                self.forked.remove(&stretch);
            }
        }
        let (mut pending, mut cut) = (vec![self.root], Vec::new());
        while let Some(stretch) = pending.pop() {
            match branches(stretch) {
                [] => {}
                below if self.forked.contains(&stretch) => pending.extend(below.iter().rev()),
                _ => cut.push(stretch),
            }
        }
        Ok(cut)
    }

    fn panel(&self) -> Result<Panel> {
        let (whole, outline) = self.subtree(self.root)?;
        let extent = Extent::of_outline(outline);
        let mut levels: BTreeMap<Level, Vec<(usize, Item)>> = BTreeMap::new();
        let (mut pending, mut count) = (vec![(whole, -extent.0)], 0);
        while let Some((Subtree { top, items, below }, column)) = pending.pop() {
            count += items.len();
            self.budget.allow_nodes(10 * count)?;
            if let Some(Item::Fork(offsets)) = items.last() {
                pending
                    .extend(below.into_iter().zip(offsets).map(|(subtree, offset)| (subtree, column + offset)).rev());
            }
            for (level, item) in (top..).zip(items) {
                levels.entry(level).or_default().push((column.unsigned_abs(), item));
            }
        }
        levels.retain(|_, items| items.iter().any(|(_, item)| !matches!(item, Item::Stem)));
        let row = |(level, items): (Level, _)| Row { line: (level % 2 == 0).then_some(LineNumber(level / 2)), items };
        Ok(Panel { rows: levels.into_iter().map(row).collect(), width: extent.width() })
    }
}

/// Adds an outline on the right of others that start at the same level. Gives how far it was moved.
fn put_beside(outline: &mut Vec<Extent>, new: &[Extent]) -> isize {
    let offset = outline.iter().zip(new).map(|(old, new)| old.1 + APART - new.0).max().unwrap_or(0);
    for (level, extent) in new.iter().map(|extent| extent.moved(offset)).enumerate() {
        match outline.get_mut(level) {
            Some(old) => *old = old.with(extent),
            None => outline.push(extent),
        }
    }
    offset
}

impl Page<'_> {
    /// The columns of the widest line number, and of the widest justification.
    pub(super) fn tree_margins(&mut self, drawn: &DrawnTree) -> Result<(usize, usize)> {
        let reasons: Vec<String> = drawn.reasons.iter().map(|reason| self.plain(reason)).try_collect()?;
        Ok((reasons.len().to_string().len() + 1, reasons.iter().map(|reason| reason.width()).max().unwrap_or(0)))
    }

    pub(super) fn panels(&mut self, tree: &TruthTree, room: Room) -> Result<Vec<Panel>> {
        let mut spelled = FxHashMap::default();
        for id in tree.stretches.iter().flat_map(|stretch| &stretch.entries).map(|entry| entry.formula).unique() {
            spelled.insert(id, self.part(&Part::Brief(id))?);
        }
        let (budget, forked, labels) = (self.budget(), FxHashSet::default(), Vec::new());
        let mut planner =
            Planner { tree, budget, room, spelled: &spelled, root: 0, forked, widest: usize::MAX, labels };
        let mut panels = Vec::new();
        loop {
            let cut = planner.plan()?;
            planner.labels.extend(cut);
            panels.push(planner.panel()?);
            let Some(&root) = planner.labels.get(panels.len() - 1) else { return Ok(panels) };
            planner.root = root;
        }
    }
}
