//! The two searches that need only an eertree and one pass over the edges: the search of a piece that is a path, and
//! the search for downward paths, which run from a node of a rooted tree to one of its descendants.
//!
//! Both searches feed words to the eertree one symbol at a time: the word of the whole path, or the word from the root
//! to each node. After each symbol, the eertree gives the palindromes that end at that symbol, so no palindrome of the
//! word is missed.
//!
//! The terms *piece* and *eertree* are defined in `docs/glossary.md`.

use super::context::SearchContext;
use super::goal::Goal;
use super::reader::{PrefixReader, ReadPrefix};
use crate::decompose::Piece;
use crate::error::HaltResult;
use crate::memory::{Buffer, Heap};
use crate::tree::{Occurrence, Position, Symbol};

/// Searches a piece that is a path. The root of the piece has one branch if it is at an end of the path, and two
/// otherwise. The first branch has `first_branch` nodes, not counting the root. The path is read from the bottom of the
/// first branch up to the root, and then down the second branch.
pub(super) fn search_path<G: Goal>(
    context: &mut SearchContext<'_, '_, G>,
    reader: &mut PrefixReader<'_, '_, G::StateData>,
    piece: Piece<'_>,
    first_branch: usize,
) -> HaltResult {
    let position_after = |edges: u32| match edges as usize {
        going_up if going_up <= first_branch => piece.position(first_branch - going_up),
        going_down => piece.position(going_down),
    };
    let mut read = reader.restart()?;
    for edge in 0..piece.edges() {
        let symbol = match edge as usize {
            going_up if going_up < first_branch => {
                context.tree.alphabet.mirror(piece.nodes[first_branch - going_up].symbol)
            }
            going_down => piece.nodes[going_down + 1].symbol,
        };
        let locate =
            |edges| Occurrence { edges, start: position_after(edge + 1 - edges), end: position_after(edge + 1) };
        read = read_symbol(context, reader, read, symbol, locate)?;
    }
    Ok(())
}

/// Finds the palindromes on downward paths. The palindromes that end at a node are the palindromic suffixes of the word
/// that is spelled from the root to that node.
pub(super) fn search_downward<G: Goal>(
    context: &mut SearchContext<'_, '_, G>,
    reader: &mut PrefixReader<'_, '_, G::StateData>,
    heap: Heap<'_>,
) -> HaltResult {
    // The nodes from the root down to the current node, each with the longest palindromic suffix of the word from the
    // root to that node.
    let mut ancestors = Buffer::<(Position, _)>::new(heap);
    for (node, end) in context.tree.nodes.iter().zip(Position::below(context.tree.node_count())) {
        ancestors.truncate(node.depth as usize);
        let locate = |edges| Occurrence { edges, start: ancestors[(node.depth - edges) as usize].0, end };
        let read = match ancestors.last() {
            Some(&(_, suffix)) => {
                read_symbol(context, reader, ReadPrefix { edges: node.depth - 1, suffix }, node.symbol, locate)?
            }
            None => {
                context.tracker.advance(1)?;
                reader.restart()?
            }
        };
        ancestors.push((end, read.suffix))?;
    }
    Ok(())
}

#[inline(always)]
fn read_symbol<G: Goal>(
    context: &mut SearchContext<'_, '_, G>,
    reader: &mut PrefixReader<'_, '_, G::StateData>,
    kept: ReadPrefix,
    symbol: Symbol,
    locate: impl Fn(u32) -> Occurrence,
) -> HaltResult<ReadPrefix> {
    context.tracker.advance(1)?;
    let read = reader.step(kept, symbol, |state| context.goal.new_state(state, &locate))?;
    context.goal.suffixes(&reader.eertree, read.suffix, locate, context.tracker)?;
    Ok(read)
}
