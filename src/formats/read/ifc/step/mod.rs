//! The clear-text encoding of STEP (ISO 10303-21): a list of numbered records, `#12=IFCSPACE(...);`.
//!
//! One pass finds where each record lies. Most of a file is furniture and is never looked at again.

pub(super) mod entity;
pub(super) mod escapes;
pub(super) mod parameter;

use super::trouble::{Outcome, Remarks, Trouble};
use crate::formats::error::{Fault, quoted};
use crate::formats::guard::budget::Budget;
use crate::formats::guard::contents;
use crate::survey::{Report, Verdict};
use entity::Entity;
use parameter::skip_blanks;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::{Cell, RefCell};

/// In points, counted at each stage that handles them.
const LARGEST_PRODUCT: usize = 5_000_000;
/// The work that any file may cause, and that each of its bytes may add. One unit of work is to make one point.
const LEAST_WORK: usize = 1_000_000;
const WORK_FOR_A_BYTE: usize = 30;
/// So many bytes of a record are parsed in one unit of work.
const BYTES_PARSED_A_POINT: usize = 16;

pub(crate) struct File<'a> {
    text: &'a str,
    /// As the header has it, such as `IFC2X3`.
    pub schema: String,
    records: Vec<Record<'a>>,
    places: FxHashMap<u64, usize>,
    /// Each record whose number came again, with the one that came. References lead to the later.
    repeats: Vec<[Record<'a>; 2]>,
    /// The numbers whose definitions differ.
    ambiguous: FxHashSet<u64>,
    /// On the present product.
    pub remarks: RefCell<Remarks>,
    /// How many more values may be read or made, which limits the time that the file takes.
    work: RefCell<Budget>,
    /// How many more may be kept, and how many have been made for the present product. These limit its memory.
    kept: RefCell<Budget>,
    made: Cell<usize>,
}

#[derive(Clone, Copy)]
pub(crate) struct Record<'a> {
    pub number: u64,
    pub line: usize,
    /// In the file's own case. It is empty for a record of several classes, which IFC does not use.
    pub class: &'a str,
    /// From the opening bracket on.
    parameters: &'a str,
}

impl<'a> File<'a> {
    pub fn parse(text: &'a str) -> Result<Self, Fault> {
        let mut rest = skip_blanks(text);
        if !starts_with_keyword(rest, "ISO-10303-21") {
            return Err(Fault::new(format!("not IFC in STEP text; this is {}", contents::describe(text))));
        }
        let mut file = Self {
            text,
            schema: String::new(),
            records: Vec::new(),
            places: FxHashMap::default(),
            repeats: Vec::new(),
            ambiguous: FxHashSet::default(),
            remarks: RefCell::default(),
            work: Budget::of(LEAST_WORK + WORK_FOR_A_BYTE * text.len()).into(),
            kept: Budget::for_file(text.len()).into(),
            made: Cell::new(0),
        };
        let (mut line, mut counted) = (1, 0);
        loop {
            let start = text.len() - rest.len();
            line += text.as_bytes()[counted..start].iter().filter(|&&byte| byte == b'\n').count();
            counted = start;
            if starts_with_keyword(rest, "END-ISO-10303-21") {
                return Ok(file);
            }
            let Some(end) = end_of_statement(rest) else {
                let place = if rest.is_empty() {
                    "before END-ISO-10303-21".to_owned()
                } else {
                    format!("in {}", opening(rest))
                };
                return Err(Fault::at(
                    line,
                    format!("the file is cut short, or a quote is not closed: it ends {place}"),
                ));
            };
            file.add(&rest[..end], line)?;
            rest = skip_blanks(&rest[end + 1..]);
        }
    }

    fn add(&mut self, statement: &'a str, line: usize) -> Result<(), Fault> {
        let Some(numbered) = statement.strip_prefix('#') else {
            if statement.to_ascii_uppercase().starts_with("FILE_SCHEMA") {
                self.schema = statement.split('\'').nth(1).unwrap_or_default().to_ascii_uppercase();
            }
            return Ok(());
        };
        let record = Record::parse(numbered, line)
            .ok_or_else(|| Fault::at(line, format!("{} is not a record like #1=NAME(...)", opening(statement))))?;
        if let Some(&place) = self.places.get(&record.number) {
            let earlier = self.records[place];
            self.repeats.push([earlier, record]);
            if !earlier.says_the_same(&record) {
                self.ambiguous.insert(record.number);
            }
            // One of another class is another thing. It stays, as rooms and relations are found by their class.
            if earlier.class.eq_ignore_ascii_case(record.class) {
                self.records[place] = record;
                return Ok(());
            }
        }
        self.places.insert(record.number, self.records.len());
        self.records.push(record);
        Ok(())
    }

    pub fn report_repeats(&self, report: &mut Report) {
        const SHOWN: usize = 5;
        let (alike, differing): (Vec<&[Record; 2]>, Vec<_>) =
            self.repeats.iter().partition(|[a, b]| a.says_the_same(b));
        for _ in alike {
            report.note(Verdict::Repaired, "Records defined twice in the same words", &[]);
        }
        for (rank, [earlier, later]) in differing.into_iter().enumerate() {
            let which = match rank {
                ..SHOWN => format!("#{} on lines {} and {}", later.number, earlier.line, later.line),
                _ => "others".to_owned(),
            };
            report.note(Verdict::Guessed, &format!("Records defined twice, of which the later is used ({which})"), &[]);
        }
    }

    /// The first number that has two different definitions, which is the likely cause if no room can be read.
    pub fn first_clash(&self) -> Option<Fault> {
        let [earlier, later] = self.repeats.iter().find(|[earlier, later]| !earlier.says_the_same(later))?;
        Some(Fault::at(later.line, format!("#{} is already defined on line {}", later.number, earlier.line)))
    }

    pub fn is_ambiguous(&self, number: u64) -> bool {
        self.ambiguous.contains(&number)
    }

    pub fn record(&self, number: u64) -> Option<Record<'a>> {
        self.places.get(&number).map(|&place| self.records[place])
    }

    pub fn entity(&'a self, record: Record<'a>) -> Outcome<Entity<'a>> {
        self.spend(1 + record.parameters.len() / BYTES_PARSED_A_POINT, record)?;
        let values = parameter::list(record.parameters).map_err(|cause| record.refusal(&cause))?;
        Ok(Entity::new(self, record, values))
    }

    pub fn records(&self, classes: &[&str]) -> impl Iterator<Item = Record<'a>> {
        self.records
            .iter()
            .copied()
            .filter(|record| classes.iter().any(|class| record.class.eq_ignore_ascii_case(class)))
    }

    /// The records whose first attribute is a text, with that text up to its first quote.
    pub fn first_texts(&self) -> impl Iterator<Item = (Record<'a>, &'a str)> {
        let first = |record: &Record<'a>| skip_blanks(&record.parameters[1..]).strip_prefix('\'')?.split('\'').next();
        self.records.iter().filter_map(move |record| Some((*record, first(record)?)))
    }

    /// Every entity of these classes, in the file's order.
    pub fn all(&'a self, classes: &[&str]) -> Outcome<Vec<Entity<'a>>> {
        self.records(classes).map(|record| self.entity(record)).collect()
    }

    pub fn spend(&self, amount: usize, on: Record) -> Outcome<()> {
        self.take(&self.work, amount, on)
    }

    pub fn keep(&self, amount: usize, on: Record) -> Outcome<()> {
        self.take(&self.kept, amount, on)
    }

    fn take(&self, from: &RefCell<Budget>, amount: usize, on: Record) -> Outcome<()> {
        if from.borrow_mut().spend(amount) {
            return Ok(());
        }
        Err(on.refusal(&format!("makes far more geometry or text than a file of {} bytes can mean", self.text.len())))
    }

    pub fn begin_product(&self) {
        self.made.set(0);
        self.remarks.take();
    }

    /// As [`Self::spend`], for what takes memory until its product is done.
    pub fn make(&self, amount: usize, on: Record) -> Outcome<()> {
        self.spend(amount, on)?;
        self.made.set(self.made.get() + amount);
        if self.made.get() > LARGEST_PRODUCT {
            return Err(on.flaw(&format!("makes a product of more than {LARGEST_PRODUCT} points")));
        }
        Ok(())
    }
}

impl<'a> Record<'a> {
    /// From what follows the `#`.
    fn parse(text: &'a str, line: usize) -> Option<Self> {
        let (number, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit())?);
        let after_equals = skip_blanks(rest).strip_prefix('=')?;
        let (class, rest) = parameter::word(skip_blanks(after_equals));
        let parameters = skip_blanks(rest);
        if !parameters.starts_with('(') {
            return None;
        }
        Some(Self { number: number.parse().ok()?, line, class, parameters })
    }

    fn says_the_same(&self, other: &Self) -> bool {
        self.class.eq_ignore_ascii_case(other.class) && self.parameters == other.parameters
    }

    /// In bytes.
    pub fn length(&self) -> usize {
        self.parameters.len()
    }

    /// A fault that costs only the product that it is in.
    pub fn flaw(&self, cause: &str) -> Trouble {
        Trouble::Flaw { line: self.line, cause: format!("#{} {cause}", self.number) }
    }

    /// A fault for which the whole file is refused.
    pub fn refusal(&self, cause: &str) -> Trouble {
        Trouble::Refusal(Fault::at(self.line, format!("#{} {cause}", self.number)))
    }
}

fn starts_with_keyword(text: &str, keyword: &str) -> bool {
    text.get(..keyword.len()).is_some_and(|start| start.eq_ignore_ascii_case(keyword))
}

fn opening(text: &str) -> String {
    quoted(text.lines().next().unwrap_or_default())
}

/// The place of the next semicolon that is in no string and no comment.
fn end_of_statement(text: &str) -> Option<usize> {
    let (bytes, mut at) = (text.as_bytes(), 0);
    loop {
        match bytes.get(at)? {
            b';' => return Some(at),
            b'\'' => at += parameter::string_length(&text[at..])?,
            b'/' if bytes.get(at + 1) == Some(&b'*') => at += text[at + 2..].find("*/")? + 4,
            _ => at += 1,
        }
    }
}
