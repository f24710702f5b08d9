//! Manacher's method among the latest centres alone, for the short palindromes that are not kept.
//!
//! Without it each centre in a record of short runs would take up to [`LONG`] / 2 steps.

use super::text::{LONG, Site, Text};
use crate::error::HaltResult;
use crate::progress::ProgressTracker;

/// The image of a centre in a short palindrome is fewer than this many centres back.
const REMEMBERED: usize = 2 * LONG as usize;
/// A shorter palindrome is measured faster than it is looked up.
const WORTH_KNOWING: u32 = 10;

pub(super) struct Nearby {
    /// By centre, in a ring. An entry may be of another centre, since not all are measured.
    latest: [Site; REMEMBERED],
    /// The first that ends furthest right among the short ones in `latest`. It is empty until one is written.
    furthest: Site,
}

impl Nearby {
    pub fn new() -> Self {
        Self { latest: [Site::default(); REMEMBERED], furthest: Site::default() }
    }

    pub fn clear(&mut self) {
        if self.furthest != Site::default() {
            *self = Self::new();
        }
    }

    /// The longest palindrome around `centre`, which is above those before. It is empty if there is none.
    #[inline(always)]
    pub fn measure(&mut self, text: Text<'_>, centre: u32, tracker: &mut ProgressTracker<'_>) -> HaltResult<Site> {
        let site = match self.known_length(centre) {
            Some(length) => text.extend(Site::around(centre, length), tracker)?,
            None => text.longest_around(centre, tracker)?,
        };
        if (WORTH_KNOWING..LONG).contains(&site.length()) {
            self.latest[centre as usize % REMEMBERED] = site;
            if site.end > self.furthest.end {
                self.furthest = site;
            }
        }
        Ok(site)
    }

    #[inline(always)]
    fn known_length(&self, centre: u32) -> Option<u32> {
        let room = self.furthest.room_around(centre).filter(|&room| room >= WORTH_KNOWING)?;
        let image = self.furthest.image_of(centre);
        let site = self.latest[image as usize % REMEMBERED];
        (site.centre() == image).then(|| site.length().min(room))
    }
}
