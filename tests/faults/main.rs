//! Injects faults into the C functions: each allocation is refused in turn, and then each call of the progress callback
//! in turn cancels the work. See `rig.rs` for how.
//!
//! A call that meets a fault must return the status for that fault, leave its output unchanged, and work when it is
//! made again. No call may use Rust's global allocator, and nothing may leak.

#![cfg(feature = "std")]
#![allow(
    unsafe_code,
    unsafe_op_in_unsafe_fn,
    clippy::undocumented_unsafe_blocks,
    reason = "the tests act as a C program"
)]

mod building;
mod jobs;
mod queries;
mod records;
mod rig;
mod stems;

use palintree::internals::c::*;
use palintree::{Family, Tree};
use rig::{Rig, global_requests_during};

/// The edges of a tree, as the three arrays that C passes.
struct Columns {
    from: Vec<u32>,
    to: Vec<u32>,
    letters: Vec<u32>,
}

impl Columns {
    fn of(family: Family, edges: usize) -> Self {
        Self::from_edges(family.edges(edges, 1).unwrap())
    }

    fn from_edges<Letter: Into<u32>>(edges: impl IntoIterator<Item = (u32, u32, Letter)>) -> Self {
        let (from, to, letters) = edges.into_iter().map(|(from, to, letter)| (from, to, letter.into())).collect();
        Self { from, to, letters }
    }

    fn tree(&self, rig: &Rig) -> *mut palintree_tree {
        let [from, to, letters] = [&self.from, &self.to, &self.letters].map(|column| column.as_ptr());
        rig.value(|out| unsafe { palintree_tree_from_edges(rig.memory, from, to, letters, self.to.len(), out, None) })
    }
}

#[test]
fn use_of_the_global_allocator_would_be_seen() {
    assert!(global_requests_during(|| drop(std::hint::black_box(Tree::from_path("aba".chars())))) > 0);
}
