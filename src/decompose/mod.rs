//! Cuts a tree into two halves at a centroid, and builds a trie of each half. The paper that palintree builds on (see
//! `docs/paper.md`) calls such a pair of tries a D-tree.
//!
//! If the halves are cut again until only single edges remain, every path of two or more edges crosses from one half to
//! the other in exactly one cut (`docs/design.md`, sections 3 and 4).

mod cut;
mod merged_nodes;
mod piece;
mod pieces;
mod trie;
mod unique_leaves;

pub(crate) use merged_nodes::MergedNodes;
pub(crate) use piece::Piece;
pub(crate) use pieces::Pieces;
pub(crate) use trie::{TrieId, TrieNode, Tries};
