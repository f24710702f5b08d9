//! Which symbols lead away from each node, and so whether a palindromic path is **maximal**: whether it
//! cannot grow by a letter at each end.

use crate::error::HaltResult;
use crate::memory::{Buffer, Heap, sort_cancellable};
use crate::number::Number;
use crate::progress::ProgressTracker;
use crate::tree::{Occurrence, Position, Symbol, Tree};

/// The edges that read as one symbol, going away from a node.
#[derive(Clone, Copy)]
struct Exit {
    symbol: Symbol,
    edges: u32,
}

pub(crate) struct Exits<'t, 'm> {
    tree: &'t Tree<'t>,
    /// If so, the edge to the parent is no exit.
    downward: bool,
    /// By position, where its exits start. One more item ends the last.
    starts: Buffer<'m, u32>,
    /// Those of one node ascend by symbol.
    exits: Buffer<'m, Exit>,
}

impl<'t, 'm> Exits<'t, 'm> {
    pub fn new(
        heap: Heap<'m>,
        tree: &'t Tree<'t>,
        downward: bool,
        tracker: &mut ProgressTracker<'_>,
    ) -> HaltResult<Self> {
        let (mut starts, mut exits) = (Buffer::with_capacity(heap, tree.node_count() + 1)?, Buffer::<Exit>::new(heap));
        // By symbol, where it was last put among the exits.
        let mut latest = Buffer::filled_cancellable(heap, tree.alphabet.len(), usize::MAX, tracker)?;
        for node in Position::below(tree.node_count()) {
            let start = exits.len();
            starts.push(start as u32)?;
            let upward = (!downward && tree.depth(node) > 0).then(|| tree.alphabet.mirror(tree.nodes[node].symbol));
            tracker.tick(2)?;
            for symbol in upward.into_iter().chain(tree.children(node).map(|child| tree.nodes[child].symbol)) {
                tracker.tick(2)?;
                if !(start..exits.len()).contains(&latest[symbol]) {
                    latest[symbol] = exits.len();
                    exits.push(Exit { symbol, edges: 0 })?;
                }
                exits[latest[symbol]].edges += 1;
            }
            sort_cancellable(&mut exits[start..], tracker, |one, other| one.symbol.cmp(&other.symbol))?;
        }
        starts.push(exits.len() as u32)?;
        Ok(Self { tree, downward, starts, exits })
    }

    fn of(&self, node: Position) -> &[Exit] {
        &self.exits[self.starts[node] as usize..self.starts[node.index() + 1] as usize]
    }

    fn edges_by(exits: &[Exit], symbol: Symbol) -> u32 {
        exits.binary_search_by_key(&symbol, |exit| exit.symbol).map_or(0, |index| exits[index].edges)
    }

    /// `path` must be a palindrome. It takes at most a step for each symbol at the end that has fewer.
    pub fn is_maximal(&self, path: Occurrence, tracker: &mut ProgressTracker<'_>) -> HaltResult<bool> {
        let (at_start, at_end) = (self.of(path.start), self.of(path.end));
        if self.downward {
            let above = self.tree.nodes[path.start];
            return Ok(above.depth == 0 || Self::edges_by(at_end, self.tree.alphabet.mirror(above.symbol)) == 0);
        }
        let (fewer, more) = if at_start.len() <= at_end.len() { (at_start, at_end) } else { (at_end, at_start) };
        tracker.tick(fewer.len())?;
        if path.edges == 0 {
            return Ok(fewer.iter().all(|exit| exit.edges == 1));
        }
        // The path itself leaves both ends by the same symbol. Any second such pair of edges lets it grow.
        let mut pairs = 0;
        for exit in fewer {
            pairs += exit.edges.min(Self::edges_by(more, exit.symbol));
            if pairs > 1 {
                return Ok(false);
            }
        }
        debug_assert_eq!(pairs, 1);
        Ok(true)
    }

    /// Whether `suffix`, a palindrome of at least one edge, can grow by the edge that leads on towards `further`.
    pub fn grows_towards(&self, suffix: Occurrence, further: Position) -> bool {
        let outward = self.tree.step_towards(suffix.start, further).1;
        let leads_back = !self.downward && self.tree.step_towards(suffix.end, suffix.start).1 == outward;
        Self::edges_by(self.of(suffix.end), outward) > u32::from(leads_back)
    }
}
