//! The library's error types: the public [`Error`], and the smaller [`Halt`] for internal use.

use core::fmt;

/// Why a call failed. The objects that the failed call was given can still be passed to later calls. They are
/// unchanged only where the documentation of the call or of its type says so.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// The allocator refused a request for memory.
    OutOfMemory,
    /// An allocation would have exceeded the memory limit that was set on the [`Memory`](crate::Memory) in use.
    MemoryLimit,
    /// The caller's progress hook, a callback such as the one given to `Options::progress`, asked for the work to stop.
    Cancelled,
    /// An edge cannot be part of the tree.
    #[non_exhaustive]
    BadEdge {
        /// What is wrong with the edge.
        fault: EdgeFault,
        /// The index of the edge: the number of edges that were added before it.
        edge: usize,
        /// The first node of the edge.
        from: u32,
        /// The second node of the edge.
        to: u32,
    },
    /// A letter was given two different mirrors.
    #[non_exhaustive]
    MirrorConflict {
        /// The letter that has two mirrors.
        letter: u32,
    },
    /// The tree has no such node.
    #[non_exhaustive]
    UnknownNode {
        /// The node number that the caller gave.
        node: u32,
    },
    /// No path joins the two given nodes, because they lie in different trees of a forest.
    #[non_exhaustive]
    Disconnected {
        /// One node.
        from: u32,
        /// The other node.
        to: u32,
    },
    /// The tree has too many nodes, or the call would have to keep more palindromes in memory than can be numbered in
    /// 32 bits. With the default engine, counting and [`for_each_palindrome`](crate::Query::for_each_palindrome) do not
    /// keep every palindrome, so they can handle a tree that has more palindromes than that. The paper's engine also
    /// gives this error when it lists or counts the palindromes of a tree with more than a quarter of
    /// [`MAX_EDGES`](crate::MAX_EDGES) edges.
    TooLarge,
    /// An argument is invalid, or the arguments conflict with each other. The string says why, and a later release may
    /// reword the string.
    Invalid(&'static str),
}

/// What is wrong with the edge in an [`Error::BadEdge`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EdgeFault {
    /// It joins a node to itself.
    Loop,
    /// Earlier edges already lead from one of its nodes to the other.
    Cycle,
    /// An earlier edge joins the same two nodes.
    #[non_exhaustive]
    Repeated {
        /// The index of the earlier edge: the number of edges that were added before it.
        first: usize,
    },
    /// One of its nodes has a number of `limit` or more.
    #[non_exhaustive]
    NodeOutOfRange {
        /// The limit from [`set_node_limit`](crate::TreeBuilder::set_node_limit), which is
        /// [`MAX_NODES`](crate::MAX_NODES) by default. If the letters are on the nodes, building the tree also checks
        /// that both nodes of each edge have been added. When that check fails, `limit` is the number of added nodes.
        limit: u32,
    },
    /// There are [`MAX_EDGES`](crate::MAX_EDGES) edges already, which is the maximum.
    TooManyEdges,
    /// It gives a node a second parent. This is a fault only if the search is limited to downward paths, which run from
    /// a node to its descendants. Each edge is then read as leading from a parent (`from`) to a child (`to`). An edge
    /// has this fault if an earlier edge has the same `to` node, or joins the same two nodes the other way round.
    SecondParent,
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::OutOfMemory => out.write_str("out of memory"),
            Self::MemoryLimit => out.write_str("the memory limit was reached"),
            Self::Cancelled => out.write_str("cancelled"),
            Self::BadEdge { fault, edge, from, to } => {
                write!(out, "edge {edge}, from node {from} to node {to}, {fault}")
            }
            Self::MirrorConflict { letter } => write!(out, "letter {letter} has two mirrors"),
            Self::UnknownNode { node } => write!(out, "the tree has no node {node}"),
            Self::Disconnected { from, to } => write!(out, "no path joins nodes {from} and {to}"),
            Self::TooLarge => out.write_str("too many nodes or palindromes for this call"),
            Self::Invalid(reason) => out.write_str(reason),
        }
    }
}

impl fmt::Display for EdgeFault {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Loop => out.write_str("is a loop"),
            Self::Cycle => out.write_str("closes a cycle"),
            Self::Repeated { first } => write!(out, "joins the same nodes as edge {first}"),
            Self::NodeOutOfRange { limit } => write!(out, "has a node whose number is not below {limit}"),
            Self::TooManyEdges => write!(out, "is past the limit of {} edges", crate::MAX_EDGES),
            Self::SecondParent => out.write_str("gives a node a second parent"),
        }
    }
}

impl core::error::Error for Error {}

/// Why work ended early. This takes one byte, so inner loops return it more cheaply than an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// An allocator given through the C interface returned a misaligned block.
    Misaligned,
    /// The allocator refused a request for memory.
    OutOfMemory,
    /// An allocation would have exceeded the memory limit.
    MemoryLimit,
    /// The progress hook asked to stop.
    Cancelled,
    /// There are too many nodes, palindromes or other items to number in 32 bits.
    TooLarge,
    /// The search already has its answer, or a callback that receives the results asked to stop. This is not a failure,
    /// and `allow_early_stop` must turn it into a success before it reaches the library's caller.
    StoppedEarly,
}

/// The result of work whose only possible errors are those of [`Halt`].
pub(crate) type HaltResult<T = ()> = Result<T, Halt>;

/// Turns [`Halt::StoppedEarly`] into a success, and leaves any other outcome as it is.
pub(crate) fn allow_early_stop(outcome: HaltResult) -> HaltResult {
    match outcome {
        Err(Halt::StoppedEarly) => Ok(()),
        other => other,
    }
}

impl From<Halt> for Error {
    fn from(halt: Halt) -> Self {
        debug_assert_ne!(halt, Halt::StoppedEarly, "`allow_early_stop` handles this first");
        match halt {
            Halt::Misaligned => Self::Invalid("the allocator returned a misaligned block"),
            Halt::OutOfMemory => Self::OutOfMemory,
            Halt::MemoryLimit => Self::MemoryLimit,
            Halt::Cancelled | Halt::StoppedEarly => Self::Cancelled,
            Halt::TooLarge => Self::TooLarge,
        }
    }
}
