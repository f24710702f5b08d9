//! The options of a query: the engine, the filters that choose which palindromes to keep, the [`Memory`] to allocate
//! from, and the progress hook, which is a callback that is told how far the query has got and can cancel it.

use core::fmt;
use core::ops::ControlFlow;

use crate::engine::paper::Paper;
use crate::engine::series::Tuning;
use crate::engine::{Alternative, Lengths};
use crate::memory::Memory;
use crate::progress::{Progress, ProgressTracker};

/// The algorithm that answers a query. All engines find the same distinct palindromes, but they may report them in
/// different orders, and may choose different witness paths for them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// The default engine, which is the fastest.
    #[default]
    Auto,
    /// The algorithms of *Tight Bound for the Number of Distinct Palindromes in a Tree*, by Gawrychowski, Kociumaka,
    /// Rytter and Waleń. This engine serves to check the results of the default engine, and is far slower and needs far
    /// more memory. It reports no palindrome until it has found them all. It finds one path for each distinct
    /// palindrome, so the queries that count or list paths fail with it. It does not support [`Options::downward`].
    Paper,
}

/// Whether a length is even or odd.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Parity {
    /// 2, 4, 6, … letters.
    Even,
    /// 1, 3, 5, … letters.
    Odd,
}

/// The settings of a query, which are passed to [`Tree::with`](crate::Tree::with). They choose the engine, the
/// palindromes to keep, the memory to allocate from, and a callback that is told of progress (the progress hook).
///
/// `'m` is the lifetime of the [`Memory`], and `'h` is the lifetime of the progress hook. Several threads can use the
/// same `Options` at once.
#[derive(Clone, Copy)]
#[must_use]
pub struct Options<'m, 'h> {
    /// `None` for the default engine.
    pub(crate) alternative: Option<&'static dyn Alternative>,
    pub(crate) lengths: Lengths,
    pub(crate) downward: bool,
    pub(crate) memory: Option<&'m Memory<'m>>,
    pub(crate) hook: Option<&'h (dyn Fn(Progress) -> ControlFlow<()> + Sync)>,
    pub(crate) tuning: Tuning,
}

impl<'m, 'h> Options<'m, 'h> {
    /// The default options: [`Engine::Auto`], paths in any direction, no length filter and no progress hook. Queries
    /// allocate from the same [`Memory`] as the tree.
    pub const fn new() -> Self {
        Self {
            alternative: None,
            lengths: Lengths { min: 1, max: u32::MAX, parities: [true; 2] },
            downward: false,
            memory: None,
            hook: None,
            tuning: Tuning::DEFAULT,
        }
    }

    /// Chooses the algorithm.
    #[inline]
    pub fn engine(mut self, engine: Engine) -> Self {
        self.alternative = match engine {
            Engine::Auto => None,
            Engine::Paper => Some(&Paper),
        };
        self
    }

    /// Keeps only palindromes whose number of letters has the given parity.
    pub fn parity(mut self, parity: Parity) -> Self {
        self.lengths.parities = [parity == Parity::Even, parity == Parity::Odd];
        self
    }

    /// Keeps only palindromes of at least this many letters. The empty palindrome is never kept.
    pub fn min_length(mut self, letters: usize) -> Self {
        self.lengths.min = saturate(letters).max(1);
        self
    }

    /// Keeps only palindromes of at most this many letters.
    pub fn max_length(mut self, letters: usize) -> Self {
        self.lengths.max = saturate(letters);
        self
    }

    /// Whether to look only at paths from an ancestor to a descendant.
    ///
    /// Such paths need a [rooted](crate::TreeBuilder) tree, which is one in which no node was given as the end
    /// node, `to`, of two edges. If `only` is true and the tree is not rooted, queries fail with
    /// [`EdgeFault::SecondParent`](crate::EdgeFault::SecondParent).
    pub fn downward(mut self, only: bool) -> Self {
        self.downward = only;
        self
    }

    /// Makes queries allocate their working space and their results from `memory`, so that they use its allocator and
    /// keep within its limit.
    pub fn memory(mut self, memory: &'m Memory<'m>) -> Self {
        self.memory = Some(memory);
        self
    }

    /// Calls `hook` on the thread that runs the query, once when the work starts, and many times a second after that.
    /// If `hook` returns `Break`, the query fails with [`Error::Cancelled`](crate::Error::Cancelled).
    pub fn progress(mut self, hook: &'h (dyn Fn(Progress) -> ControlFlow<()> + Sync)) -> Self {
        self.hook = Some(hook);
        self
    }

    pub(crate) fn tracker(&self) -> ProgressTracker<'h> {
        ProgressTracker::new(self.hook.map(|hook| hook as _))
    }
}

/// Converts a length to 32 bits. A length that does not fit becomes `u32::MAX`, which is safe because every palindrome
/// is far shorter than that.
pub(super) fn saturate(letters: usize) -> u32 {
    u32::try_from(letters).unwrap_or(u32::MAX)
}

impl Default for Options<'_, '_> {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Options<'_, '_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Options")
            .field("lengths", &self.lengths)
            .field("downward", &self.downward)
            .finish_non_exhaustive()
    }
}
