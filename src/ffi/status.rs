//! The status codes, and the error struct that gives C the details of a failure.

use core::ffi::{CStr, c_char};
use core::fmt::{self, Write};

use crate::{EdgeFault, Error};

/// How a call ended. The status is 0 if the call did all its work. It is above 0 if the callback that receives results
/// stopped the call, or if the one palindrome or node that the call searched for does not exist. It is below 0 if the
/// call failed or was cancelled. Later versions may add negative values.
pub type palintree_status = i32;

/// The call succeeded and wrote its outputs.
pub const PALINTREE_OK: palintree_status = 0;
/// The callback that receives results asked to stop.
pub const PALINTREE_STOPPED: palintree_status = 1;
/// The palindrome or node that the call searched for does not exist.
pub const PALINTREE_NOT_FOUND: palintree_status = 2;
/// The progress callback asked to stop.
pub const PALINTREE_CANCELLED: palintree_status = -1;
/// The allocator refused a request, or the buffer that was given to `palintree_memory_new_in_buffer` is full.
pub const PALINTREE_OUT_OF_MEMORY: palintree_status = -2;
/// An allocation would have taken the total memory in use above the `limit` that was given to `palintree_memory_new`.
pub const PALINTREE_MEMORY_LIMIT: palintree_status = -3;
/// A required pointer is NULL.
pub const PALINTREE_NULL_POINTER: palintree_status = -4;
/// An argument has an invalid value, or several arguments contradict each other.
pub const PALINTREE_INVALID_ARGUMENT: palintree_status = -5;
/// An output array has too little room.
pub const PALINTREE_ARRAY_TOO_SMALL: palintree_status = -6;
/// An edge cannot be part of the tree.
pub const PALINTREE_BAD_EDGE: palintree_status = -7;
/// A letter was given two different mirrors.
pub const PALINTREE_MIRROR_CONFLICT: palintree_status = -8;
/// The call was given a node number that the tree does not have.
pub const PALINTREE_UNKNOWN_NODE: palintree_status = -9;
/// The `palintree_tree` is a forest, and the two given nodes lie in different trees of it, so no path joins them.
pub const PALINTREE_DISCONNECTED: palintree_status = -10;
/// The call needs to number more nodes or palindromes than 32 bits allow, or the tree is too large for the paper's
/// engine, or `palintree_tree_retain` found that the tree's count of owners (its reference count) is at its limit.
pub const PALINTREE_TOO_LARGE: palintree_status = -11;
/// The library caught a bug of its own. Any object that the call was meant to change may be only partly changed, so
/// free that object.
pub const PALINTREE_PANIC: palintree_status = -12;

/// The edge joins a node to itself. This and the other `PALINTREE_FAULT_*` constants are the values of the field
/// `fault` of `palintree_error`, and "the edge" is the edge that caused `PALINTREE_BAD_EDGE`.
pub const PALINTREE_FAULT_LOOP: u32 = 1;
/// The edge closes a cycle: earlier edges already connect its two nodes.
pub const PALINTREE_FAULT_CYCLE: u32 = 2;
/// An earlier edge joins the same two nodes.
pub const PALINTREE_FAULT_REPEATED: u32 = 3;
/// A node number of the edge is too large. It must be less than `PALINTREE_MAX_NODES`, and less than any limit that was
/// set with `palintree_builder_set_node_limit`.
pub const PALINTREE_FAULT_NODE_OUT_OF_RANGE: u32 = 4;
/// The builder already has `PALINTREE_MAX_EDGES` edges.
pub const PALINTREE_FAULT_TOO_MANY_EDGES: u32 = 5;
/// The options ask for downward paths, but the edges do not form a rooted tree. Either this edge has the same `to` node
/// as an earlier edge, so that node has two parents, or this edge repeats an earlier edge with `from` and `to` swapped.
pub const PALINTREE_FAULT_SECOND_PARENT: u32 = 6;
/// Collecting or sorting a `palintree_set` needed more memory than was available, or the set had too many palindromes.
/// This is the only fault that is not about an edge. The `message` of the error recommends `palintree_for_each`, which
/// builds no set and so may still work. A binding whose users cannot call that function can check for this fault and
/// write its own message: the text that `palintree_status_message` gives for the status, followed by other advice.
pub const PALINTREE_FAULT_SET_TOO_LARGE: u32 = 7;

/// Why a call did not return `PALINTREE_OK`. You need not initialise or free this struct. Fields that do not apply are
/// 0.
#[repr(C)]
pub struct palintree_error {
    /// What the call returned.
    pub status: palintree_status,
    /// With `PALINTREE_BAD_EDGE`, the `PALINTREE_FAULT_*` constant that says what is wrong with the edge. If a
    /// `palintree_set` was too large to collect or sort, this is `PALINTREE_FAULT_SET_TOO_LARGE`.
    pub fault: u32,
    /// For a bad edge, its index: the number of edges that were added before it.
    pub edge: u32,
    /// For a repeated edge, the index of the earlier edge that it repeats.
    pub earlier_edge: u32,
    /// For a bad edge, its `from` node. With `PALINTREE_DISCONNECTED`, the first of the two nodes that no path joins.
    /// With `PALINTREE_UNKNOWN_NODE`, the node number that the tree does not have.
    pub from: u32,
    /// For a bad edge, its `to` node. With `PALINTREE_DISCONNECTED`, the second of the two nodes that no path joins.
    pub to: u32,
    /// With `PALINTREE_MIRROR_CONFLICT`, the letter that was given two mirrors.
    pub letter: u32,
    /// Reserved for later versions.
    pub reserved: [u32; 9],
    /// A description in English, ended by a NUL. The wording may change.
    pub message: [c_char; 192],
}

/// Why an exported function does not return `PALINTREE_OK`.
#[derive(Clone, Copy)]
pub(super) enum CallError {
    Library(Error),
    /// A `palintree_set` was too large to collect or sort. The status says which limit was reached.
    SetTooLarge(palintree_status),
    /// The parameter of this name is NULL.
    Null(&'static str),
    /// A status that has no further details.
    Status(palintree_status),
}

/// The result of the body of an exported function.
pub(super) type CallResult<T = ()> = Result<T, CallError>;

impl From<Error> for CallError {
    fn from(error: Error) -> Self {
        Self::Library(error)
    }
}

impl CallError {
    pub const fn invalid(reason: &'static str) -> Self {
        Self::Library(Error::Invalid(reason))
    }

    /// Turns an error that reports too little memory or too many palindromes into `SetTooLarge`, whose message
    /// recommends `palintree_for_each`. The calls that collect or sort a `palintree_set` apply this to their errors.
    pub fn for_set(self) -> Self {
        match self {
            Self::Library(Error::OutOfMemory | Error::MemoryLimit | Error::TooLarge) => {
                Self::SetTooLarge(self.status())
            }
            _ => self,
        }
    }

    pub fn status(self) -> palintree_status {
        match self {
            Self::Library(Error::OutOfMemory) => PALINTREE_OUT_OF_MEMORY,
            Self::Library(Error::MemoryLimit) => PALINTREE_MEMORY_LIMIT,
            Self::Library(Error::Cancelled) => PALINTREE_CANCELLED,
            Self::Library(Error::BadEdge { .. }) => PALINTREE_BAD_EDGE,
            Self::Library(Error::MirrorConflict { .. }) => PALINTREE_MIRROR_CONFLICT,
            Self::Library(Error::UnknownNode { .. }) => PALINTREE_UNKNOWN_NODE,
            Self::Library(Error::Disconnected { .. }) => PALINTREE_DISCONNECTED,
            Self::Library(Error::TooLarge) => PALINTREE_TOO_LARGE,
            Self::Library(Error::Invalid(_)) => PALINTREE_INVALID_ARGUMENT,
            Self::Null(_) => PALINTREE_NULL_POINTER,
            Self::Status(status) | Self::SetTooLarge(status) => status,
        }
    }

    pub fn details(self) -> palintree_error {
        let mut details = palintree_error {
            status: self.status(),
            fault: if matches!(self, Self::SetTooLarge(_)) { PALINTREE_FAULT_SET_TOO_LARGE } else { 0 },
            edge: 0,
            earlier_edge: 0,
            from: 0,
            to: 0,
            letter: 0,
            reserved: [0; 9],
            message: [0; 192],
        };
        let [room @ .., _nul] = &mut details.message;
        let mut message = TruncatingWriter(room.iter_mut());
        // The result can be ignored, because the writer truncates instead of failing.
        let _ = match self {
            Self::Library(Error::Invalid(reason)) => message.write_str(reason),
            // On a target with no operating system, the code that formats numbers would cost kilobytes of flash memory.
            // So on such a target the last arm of this `match` writes a fixed text, and numbers such as the index of a
            // bad edge are given only in the other fields of `details`.
            Self::Library(error) if cfg!(not(target_os = "none")) => write!(message, "{error}"),
            Self::Null(name) => message.write_str(name).and(message.write_str(" is NULL")),
            Self::SetTooLarge(status) => message
                .write_bytes(describe(status).to_bytes())
                .and(message.write_str(": try palintree_for_each, which builds no set")),
            _ => message.write_bytes(describe(self.status()).to_bytes()),
        };
        if let Self::Library(error) = self {
            details.copy_fields_from(error);
        }
        details
    }
}

impl palintree_error {
    fn copy_fields_from(&mut self, error: Error) {
        match error {
            Error::BadEdge { fault, edge, from, to } => {
                (self.edge, self.from, self.to) = (edge as u32, from, to);
                (self.fault, self.earlier_edge) = match fault {
                    EdgeFault::Loop => (PALINTREE_FAULT_LOOP, 0),
                    EdgeFault::Cycle => (PALINTREE_FAULT_CYCLE, 0),
                    EdgeFault::Repeated { first } => (PALINTREE_FAULT_REPEATED, first as u32),
                    EdgeFault::NodeOutOfRange { .. } => (PALINTREE_FAULT_NODE_OUT_OF_RANGE, 0),
                    EdgeFault::TooManyEdges => (PALINTREE_FAULT_TOO_MANY_EDGES, 0),
                    EdgeFault::SecondParent => (PALINTREE_FAULT_SECOND_PARENT, 0),
                };
            }
            Error::MirrorConflict { letter } => self.letter = letter,
            Error::UnknownNode { node } => self.from = node,
            Error::Disconnected { from, to } => (self.from, self.to) = (from, to),
            _ => {}
        }
    }
}

/// Writes text into a fixed array, and drops whatever does not fit.
struct TruncatingWriter<'a>(core::slice::IterMut<'a, c_char>);

impl TruncatingWriter<'_> {
    fn write_bytes(&mut self, bytes: &[u8]) -> fmt::Result {
        bytes.iter().zip(&mut self.0).for_each(|(&byte, place)| *place = byte as c_char);
        Ok(())
    }
}

impl Write for TruncatingWriter<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.write_bytes(text.as_bytes())
    }
}

pub(super) fn describe(status: palintree_status) -> &'static CStr {
    match status {
        PALINTREE_OK => c"success",
        PALINTREE_STOPPED => c"stopped by the callback",
        PALINTREE_NOT_FOUND => c"not found",
        PALINTREE_CANCELLED => c"cancelled",
        PALINTREE_OUT_OF_MEMORY => c"out of memory",
        PALINTREE_MEMORY_LIMIT => c"the memory limit was reached",
        PALINTREE_NULL_POINTER => c"a pointer is NULL",
        PALINTREE_INVALID_ARGUMENT => c"an argument is invalid",
        PALINTREE_ARRAY_TOO_SMALL => c"an output array is too small",
        PALINTREE_BAD_EDGE => c"an edge cannot be part of the tree",
        PALINTREE_MIRROR_CONFLICT => c"a letter has two mirrors",
        PALINTREE_UNKNOWN_NODE => c"the tree has no such node",
        PALINTREE_DISCONNECTED => c"no path joins the nodes",
        PALINTREE_TOO_LARGE => c"too many nodes or palindromes",
        PALINTREE_PANIC => c"a bug in palintree",
        _ => c"unknown status",
    }
}
