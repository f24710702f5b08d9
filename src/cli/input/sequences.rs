//! The formats in which each character is a letter: `words`, `lines` and `fasta`.

use super::Reading;
use super::draft::Draft;
use super::names::Run;
use super::text::{BLANKS, Cursor, Line};
use crate::cli::escape::quoted;
use crate::cli::failure::{Failure, Result};
use crate::memory::{Buffer, Map};

pub fn read_words(reading: Reading<'_, '_>, draft: &mut Draft<'_>) -> Result {
    let (mut children, mut count) = (Map::new(reading.heap), 0);
    // The letters and nodes of the word before. In a sorted list most of each word is found there.
    let mut trail = Buffer::<(u32, u32)>::new(reading.heap);
    let mut first_padded = None;
    for line in Cursor::new(reading.text) {
        reading.pace(line.number, line.offset);
        let word = line.text.trim_matches(BLANKS);
        if word.len() < line.text.len() && !word.is_empty() {
            first_padded.get_or_insert(line.number);
        }
        let mut node = 0;
        for (depth, character) in word.chars().enumerate() {
            let letter = draft.legend.letters.of_char(character, line.number)?;
            if trail.get(depth).is_none_or(|&(known, _)| known != letter) {
                let edge = children.get_or_insert((node, letter), count)?;
                let is_new = edge == count;
                count += u32::from(is_new);
                if is_new && draft.legend.letters.is_ambiguous(letter) {
                    draft.dropped += 1;
                } else if is_new {
                    draft.add_step(node, edge + 1, letter)?;
                }
                trail.truncate(depth);
                trail.push((letter, edge + 1))?;
            }
            node = trail[depth].1;
        }
    }
    if let Some(line) = first_padded {
        reading.status.note(format_args!("ignored the blanks around words, first on line {line}"));
    }
    Ok(())
}

pub fn read_lines(reading: Reading<'_, '_>, draft: &mut Draft<'_>) -> Result {
    let lines = Cursor::new(reading.text).filter(|line| !line.text.is_empty());
    let mut paths = Paths::new(draft, lines.clone().map(|line| line.text.chars().count()).sum())?;
    let mut first_padded = None;
    for line in lines {
        reading.pace(line.number, line.offset);
        if line.text.starts_with(BLANKS) || line.text.ends_with(BLANKS) {
            first_padded.get_or_insert(line.number);
        }
        paths.start(line.number)?;
        paths.extend(line, |_| false)?;
    }
    if let Some(line) = first_padded {
        reading.status.note(format_args!("blanks at the ends of lines count as letters, first on line {line}"));
    }
    paths.start(0)
}

pub fn opens_as_fasta(text: &str) -> bool {
    let mut openings = Cursor::new(text.trim_start_matches(['\n', '\r']))
        .filter_map(|line| line.text.trim_start_matches(BLANKS).bytes().next());
    openings.find(|opening| !matches!(opening, b';' | b'#')) == Some(b'>')
}

pub fn read_fasta(reading: Reading<'_, '_>, draft: &mut Draft<'_>) -> Result {
    let lines = Cursor::new(reading.text).map(|line| Line { text: line.text.trim_matches(BLANKS), ..line });
    let sequences = lines.clone().filter(|line| !line.text.starts_with(['>', ';']));
    let mut paths = Paths::new(draft, sequences.map(|line| line.text.chars().count()).sum())?;
    let (mut in_record, mut first_comment, mut first_namesake) = (false, None, None);
    for line in lines.filter(|line| !line.text.is_empty()) {
        reading.pace(line.number, line.offset);
        if let Some(description) = line.text.strip_prefix('>') {
            let id = description.split(BLANKS).find(|word| !word.is_empty()).unwrap_or_default();
            let ids = &mut paths.draft.legend.names.texts;
            let (known, label) = (ids.len(), ids.intern(id)?);
            if label < known {
                first_namesake.get_or_insert((line.number, id));
            }
            paths.start(label)?;
            in_record = true;
        } else if line.text.starts_with(';') || (!in_record && line.is_comment()) {
            first_comment.get_or_insert(line.number);
        } else if in_record {
            paths.extend(line, |character| BLANKS.contains(&character))?;
        } else {
            return Err(Failure::at(line.number, "no `>` line before it; for bare sequences, use --format lines"));
        }
    }
    if let Some(line) = first_comment {
        reading.status.note(format_args!("skipped comments, first on line {line}"));
    }
    if let Some((line, id)) = first_namesake {
        reading.status.note(format_args!("line {line} repeats the id {}, so node names repeat too", quoted(id)));
    }
    paths.start(0)
}

/// Paths on consecutive nodes. An edge that is left out leaves the numbers of the others as they were.
struct Paths<'d, 'm> {
    draft: &'d mut Draft<'m>,
    by_byte: [u8; 256],
    /// Above every node so far.
    next_node: u32,
}

impl<'d, 'm> Paths<'d, 'm> {
    fn new(draft: &'d mut Draft<'m>, letters: usize) -> Result<Self> {
        draft.expect(letters)?;
        Ok(Self { by_byte: draft.legend.letters.by_byte(), draft, next_node: 0 })
    }

    /// Ends a path and starts another.
    fn start(&mut self, label: u32) -> Result {
        self.next_node += 1;
        Ok(self.draft.legend.names.runs.push(Run { first_node: self.next_node - 1, label })?)
    }

    fn extend(&mut self, line: Line<'_>, is_ignored: impl Fn(char) -> bool) -> Result {
        let mut node = self.next_node - 1;
        for character in line.text.chars() {
            let letter = match u8::try_from(character).map(|byte| self.by_byte[usize::from(byte)]) {
                Ok(letter @ 1..) => Some(letter.into()),
                _ if is_ignored(character) => continue,
                _ => {
                    let letters = &self.draft.legend.letters;
                    Some(letters.of_char(character, line.number)?).filter(|&letter| !letters.is_ambiguous(letter))
                }
            };
            match letter {
                Some(letter) => self.draft.add_step(node, node + 1, letter)?,
                None => self.draft.dropped += 1,
            }
            node += 1;
        }
        self.next_node = node + 1;
        Ok(())
    }
}
