//! Manacher's method, keeping only the long palindromes.
//!
//! Within the palindrome that reaches furthest right, a centre has what its mirror image has. If the image
//! is not among those kept, it is short, and the centre is measured letter by letter in fewer than
//! [`LONG`] steps. Any further step moves that right end on, so the whole takes linear time.
//!
//! Long palindromes lie close together only where the record is periodic, and there their centres and
//! their starts rise by equal steps. So they are kept as progressions: O(n / `LONG`) at most, and two
//! for a run of one letter.

use super::nearby::Nearby;
use super::sieve::Sieve;
use super::text::{LONG, Site, Text};
use crate::engine::Lengths;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::progress::ProgressTracker;

/// Long maximal palindromes with no other between them, whose starts never fall.
#[derive(Clone, Copy)]
pub(super) struct Progression {
    centre: u32,
    start: u32,
    /// At least 1.
    centre_step: u32,
    start_step: u32,
    count: u32,
}

impl Progression {
    #[inline]
    pub fn get(&self, index: u32) -> Option<Site> {
        (index < self.count).then(|| {
            let start = self.start + index * self.start_step;
            Site { start, end: self.centre + index * self.centre_step - start }
        })
    }

    /// Its member around `centre`, which is not below its first.
    #[inline]
    pub fn around(&self, centre: u32) -> Option<Site> {
        self.get((centre - self.centre) / self.centre_step).filter(|site| site.centre() == centre)
    }

    #[inline]
    pub fn first_centre(&self) -> u32 {
        self.centre
    }

    #[inline]
    fn try_append(&mut self, site: Site) -> bool {
        if self.count == 1 && site.start >= self.start {
            (self.centre_step, self.start_step) = (site.centre() - self.centre, site.start - self.start);
        }
        // One step past the last member is within twice the greatest centre, which fits.
        let next = (self.centre + self.count * self.centre_step, self.start + self.count * self.start_step);
        let fits = next == (site.centre(), site.start);
        self.count += u32::from(fits);
        fits
    }
}

/// Gives maximal palindromes in the order of their centres.
pub(super) struct Manacher<'m> {
    pub sieve: Sieve,
    /// In the order of their centres.
    pub long: Buffer<'m, Progression>,
    /// The first of the long palindromes that end furthest right.
    furthest: Site,
    /// No progression after this one has the image of a centre to come. Images fall as centres rise.
    image_in: usize,
    nearby: Nearby,
}

impl<'m> Manacher<'m> {
    pub fn new(heap: Heap<'m>) -> Self {
        let (sieve, long, nearby) = (Sieve::default(), Buffer::new(heap), Nearby::new());
        Self { sieve, long, furthest: Site::default(), image_in: 0, nearby }
    }

    /// Every maximal palindrome with a parity of `lengths` and at least its least length will be given,
    /// among others that may be empty.
    pub fn start(&mut self, text: Text<'_>, lengths: Lengths) {
        (self.sieve, self.furthest, self.image_in) = (Sieve::new(text, lengths), Site::default(), 0);
        self.long.clear();
        self.nearby.clear();
    }

    #[inline(always)]
    pub fn next(&mut self, text: Text<'_>, tracker: &mut ProgressTracker<'_>) -> HaltResult<Option<Site>> {
        let Some(centre) = self.sieve.next(text, tracker)? else { return Ok(None) };
        let site = match self.known_length(centre) {
            Some(length) => text.extend(Site::around(centre, length), tracker)?,
            None => self.nearby.measure(text, centre, tracker)?,
        };
        if site.length() >= LONG {
            self.keep(site)?;
        }
        Ok(Some(site))
    }

    /// A length that the image of `centre` vouches for, if that is long.
    #[inline]
    fn known_length(&mut self, centre: u32) -> Option<u32> {
        let room = self.furthest.room_around(centre).filter(|&room| room >= LONG)?;
        let image = self.furthest.image_of(centre);
        while self.long[self.image_in].centre > image {
            self.image_in = self.image_in.checked_sub(1)?;
        }
        Some(self.long[self.image_in].around(image)?.length().min(room))
    }

    #[inline]
    fn keep(&mut self, site: Site) -> HaltResult {
        if !self.long.last_mut().is_some_and(|last| last.try_append(site)) {
            let (centre, start) = (site.centre(), site.start);
            self.long.push(Progression { centre, start, centre_step: 1, start_step: 0, count: 1 })?;
        }
        if site.end > self.furthest.end {
            (self.furthest, self.image_in) = (site, self.long.len() - 1);
        }
        Ok(())
    }
}
