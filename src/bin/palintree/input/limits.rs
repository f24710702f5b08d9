//! How large an input may be.

use std::cell::Cell;
use std::rc::Rc;

use crate::failure::{Failure, Result};
use palintree::MAX_EDGES;

/// The most bytes in a row of a table, a record's heading, or an item of GraphML or JSON.
pub const LONGEST_ROW: usize = 64 << 20;
/// How many bytes of a stream can be seen before they are read, and so how many detection weighs.
pub const OPENING: usize = 64 << 10;

/// Only tests lower them.
#[derive(Clone, Copy)]
pub struct Limits {
    /// Also of the nodes that a file lists, and of the bytes in a record.
    pub edges: usize,
    /// Of text, and of each layer of packing, so that offsets and line numbers fit 32 bits.
    /// In FASTA and FASTQ it holds for each record.
    pub bytes: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { edges: MAX_EDGES as usize, bytes: 4_000_000_000 }
    }
}

impl Limits {
    #[inline]
    pub(super) fn check_edges(self, edges: usize) -> Result {
        if edges > self.edges { Err(too_large(self.edges as u64, "edges")) } else { Ok(()) }
    }

    pub(super) fn check_bytes(self, bytes: u64) -> Result {
        if bytes > self.bytes { Err(too_large(self.bytes, "bytes of text")) } else { Ok(()) }
    }
}

/// One layer's count against the limit on bytes. Any layer of a file can start them all again.
#[derive(Clone)]
pub struct Allowance {
    limits: Limits,
    renewals: Rc<Cell<u64>>,
    renewals_seen: u64,
    spent: u64,
}

impl Allowance {
    pub(super) fn new(limits: Limits) -> Self {
        Self { limits, renewals: Rc::default(), renewals_seen: 0, spent: 0 }
    }

    pub(super) fn for_next_layer(&self) -> Self {
        Self { spent: 0, ..self.clone() }
    }

    #[inline]
    pub(super) fn renew(&self) {
        self.renewals.set(self.renewals.get() + 1);
    }

    pub(super) fn spend(&mut self, bytes: u64) -> Result {
        if self.renewals_seen != self.renewals.get() {
            (self.renewals_seen, self.spent) = (self.renewals.get(), 0);
        }
        self.spent += bytes;
        self.limits.check_bytes(self.spent)
    }
}

#[cold]
fn too_large(limit: u64, unit: &str) -> Failure {
    Failure::new(format_args!("the input is too large: past the limit of {limit} {unit}"))
}
