//! Finds the tandem repeats of a record on demand. A tandem repeat, or just *repeat* below, is a periodic stretch such
//! as `ATATATAT`. Suppose that each arm of a stem runs through a repeat, and that the arms have matched there for as
//! many consecutive letters as the least common multiple of the two periods. They are then certain to go on matching
//! until one of the repeats ends, so they need not be compared letter by letter.
//!
//! The repeats are cached in a [`PeriodTable`], which has several *levels*. Each level divides the record into *cells*
//! of equal size, and the cells of each level are four times as large as those of the level before. If the letters of a
//! cell have a period of at most a third of the cell's size, the cell lies in exactly one maximal repeat with that
//! period. The first look-up of a cell finds that repeat, and stores it in every cell that belongs to the same level
//! and lies wholly inside the repeat.

use core::cmp::Ordering;
use core::ops::Range;
use core::sync::atomic::AtomicU32;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;
use crate::strings::text::RecordText;

/// Special values of [`PeriodCell::period`].
const NOT_EXAMINED: u32 = 0;
const NOT_PERIODIC: u32 = u32::MAX;

/// A maximal range of a record in which any two letters that are `period` places apart are equal.
#[derive(Clone, Copy)]
pub(super) struct TandemRepeat {
    pub start: u32,
    pub end: u32,
    pub period: u32,
}

/// The repeat that covers one cell. The fields are atomic because threads share the table. Threads that examine the
/// same cell write the same values, and `period` is written last, so a thread that reads a valid period also reads the
/// right `start` and `end`.
#[derive(Default)]
struct PeriodCell {
    start: AtomicU32,
    end: AtomicU32,
    period: AtomicU32,
}

/// A cache of the tandem repeats of one record. It holds the cells of all levels, beginning with the level that has the
/// smallest cells.
pub(super) struct PeriodTable<'m> {
    cells: Buffer<'m, PeriodCell>,
    cell_bits: u32,
}

/// One level of a `PeriodTable`. Each of its cells covers `2^cell_bits` letters.
pub(super) struct PeriodLevel<'t> {
    cells: &'t [PeriodCell],
    cell_bits: u32,
}

impl<'m> PeriodTable<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        Self { cells: Buffer::new(heap), cell_bits: 0 }
    }

    /// Empties the table, and sizes it for a record of `letters` letters. The smallest cells get `2^cell_bits` letters
    /// each.
    pub fn reset(&mut self, letters: usize, cell_bits: u32, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let cells = level_sizes(letters, cell_bits).sum();
        self.cell_bits = cell_bits;
        self.cells.clear();
        self.cells.reserve_exact(cells)?;
        tracker.batches(0..cells).try_for_each(|batch| self.cells.extend(batch?.map(|_| PeriodCell::default())))
    }

    pub fn levels(&self, letters: usize) -> impl Iterator<Item = PeriodLevel<'_>> {
        let mut rest = &self.cells[..];
        level_sizes(letters, self.cell_bits).zip((self.cell_bits..).step_by(2)).map(move |(size, cell_bits)| {
            let cells;
            (cells, rest) = rest.split_at(size);
            PeriodLevel { cells, cell_bits }
        })
    }
}

/// The number of whole cells on each level.
fn level_sizes(letters: usize, cell_bits: u32) -> impl Iterator<Item = usize> {
    core::iter::successors(Some(letters >> cell_bits), |cells| Some(cells / 4)).take_while(|&cells| cells > 0)
}

impl PeriodLevel<'_> {
    pub fn cell_size(&self) -> u32 {
        1 << self.cell_bits
    }

    /// Looks for a repeat that contains the letter at `offset` and covers a whole cell of this level. The letter's own
    /// cell is tried first, and then one neighbouring cell: the right one if `rightwards` is set, and otherwise the
    /// left one.
    #[inline]
    pub fn repeat_at(
        &self,
        text: RecordText<'_>,
        offset: u32,
        rightwards: bool,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Option<TandemRepeat>> {
        let own = (offset >> self.cell_bits) as usize;
        for index in [own, if rightwards { own + 1 } else { own.wrapping_sub(1) }] {
            let Some(cell) = self.cells.get(index) else { continue };
            if cell.period.load(Acquire) == NOT_EXAMINED {
                self.examine(text, index, tracker)?;
            }
            let period = cell.period.load(Acquire);
            let (start, end) = (cell.start.load(Relaxed), cell.end.load(Relaxed));
            if period != NOT_PERIODIC && (start..end).contains(&offset) {
                return Ok(Some(TandemRepeat { start, end, period }));
            }
        }
        Ok(None)
    }

    #[cold]
    fn examine(&self, text: RecordText<'_>, index: usize, tracker: &mut ProgressTracker<'_>) -> HaltResult {
        let letters = index << self.cell_bits..(index + 1) << self.cell_bits;
        let Some(repeat) = repeat_covering(text, letters, tracker)? else {
            self.cells[index].period.store(NOT_PERIODIC, Release);
            return Ok(());
        };
        for cell in
            &self.cells[repeat.start.div_ceil(self.cell_size()) as usize..(repeat.end >> self.cell_bits) as usize]
        {
            tracker.tick(1)?;
            cell.start.store(repeat.start, Relaxed);
            cell.end.store(repeat.end, Relaxed);
            cell.period.store(repeat.period, Release);
        }
        Ok(())
    }
}

/// The maximal repeat that covers the whole range `letters` with a period of at most a third of that range's length, if
/// there is one.
///
/// If the range has such a period p, its lexicographically greatest suffix starts within its first p letters, and has
/// the same shortest period as the range. The method of Crochemore and Perrin finds that suffix and its period in
/// linear time and constant space.
fn repeat_covering(
    text: RecordText<'_>,
    letters: Range<usize>,
    tracker: &mut ProgressTracker<'_>,
) -> HaltResult<Option<TandemRepeat>> {
    let code = |offset: usize| text.alphabet.opening(text.bytes[offset]);
    let longest_period = letters.len() / 3;
    let (mut start, mut end, mut period) = (letters.start, letters.start + 1, 1);
    while end < letters.end {
        tracker.tick(1)?;
        match code(end).cmp(&code(end - period)) {
            Ordering::Equal => {}
            Ordering::Less => period = end + 1 - start,
            Ordering::Greater => {
                start = end - (end - start) % period;
                (end, period) = (start, 1);
            }
        }
        // `period` is the shortest period of a part of `letters`, and the whole range cannot have a shorter period than
        // a part of it.
        if period > longest_period {
            return Ok(None);
        }
        end += 1;
    }
    while start > 0 && code(start - 1) == code(start - 1 + period) {
        tracker.tick(1)?;
        start -= 1;
    }
    if start > letters.start {
        return Ok(None);
    }
    while end < text.bytes.len() && code(end) == code(end - period) {
        tracker.tick(1)?;
        end += 1;
    }
    Ok(Some(TandemRepeat { start: start as u32, end: end as u32, period: period as u32 }))
}
