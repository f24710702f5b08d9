//! The test rig, which has an allocator and a progress callback that fail once, at a chosen point.
//!
//! [`Rig::fail_at_each_point`] runs a job again and again, and moves that point through every allocation, or through
//! every call (poll) of the progress callback.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::{Cell, RefCell};
use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::ptr::null_mut;

use palintree::internals::POLL_INTERVAL;
use palintree::internals::c::*;

/// The maximum number of polls in a job that is to be cancelled at each poll. The poll interval starts at one step, and
/// is doubled until the job stays within this maximum.
const MOST_POLLS: usize = 120;

/// The misaligned block that the allocator returns. Any use of it would crash.
const MISALIGNED: *mut c_void = std::ptr::without_provenance_mut(1);

thread_local!(static GLOBAL_REQUESTS: Cell<usize> = const { Cell::new(0) });

/// The global allocator of the tests. It counts the requests of each thread.
struct CountingAllocator;

#[global_allocator]
static COUNTING: CountingAllocator = CountingAllocator;

unsafe impl GlobalAlloc for CountingAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        GLOBAL_REQUESTS.set(GLOBAL_REQUESTS.get() + 1);
        System.alloc(layout)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        System.dealloc(block, layout)
    }
}

pub fn global_requests_during(work: impl FnOnce()) -> usize {
    let before = GLOBAL_REQUESTS.get();
    work();
    GLOBAL_REQUESTS.get() - before
}

/// A way to make a call fail.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    /// Refuses a request for at least this many bytes.
    Refuse(usize),
    /// Gives a misaligned block.
    Misalign,
    /// Cancels from the progress callback.
    Cancel,
}

pub const REFUSE_AND_CANCEL: [Fault; 2] = [Fault::Refuse(1), Fault::Cancel];

/// The state that the allocator and the progress callback share with the test.
#[derive(Default)]
struct HookState {
    planned: Cell<Option<PlannedFault>>,
    /// The status that the running call must return, once a fault has happened in it.
    expected_status: Cell<Option<palintree_status>>,
    /// The blocks in use. The vector is allocated in advance, so that `allocate` does not use the global allocator.
    blocks: RefCell<Vec<(*mut c_void, Layout)>>,
    reached_fft: Cell<bool>,
    polls: Cell<usize>,
    /// The progress that the running call last reported, which must never decrease.
    done: Cell<u64>,
}

/// A fault that has not happened yet.
#[derive(Clone, Copy)]
struct PlannedFault {
    fault: Fault,
    /// How many more of the points at which this fault could happen are passed before it does happen.
    wait: usize,
}

impl HookState {
    /// If `applies` accepts the planned fault, counts one point towards that fault. Returns whether the fault happens
    /// now.
    fn should_fail(&self, applies: impl Fn(Fault) -> bool, status: palintree_status) -> bool {
        let Some(PlannedFault { fault, wait }) = self.planned.get().filter(|planned| applies(planned.fault)) else {
            return false;
        };
        self.planned.set(wait.checked_sub(1).map(|wait| PlannedFault { fault, wait }));
        self.expected_status.set((wait == 0).then_some(status));
        wait == 0
    }
}

unsafe extern "C" fn allocate(state: *mut c_void, size: usize, alignment: usize) -> *mut c_void {
    let state = &*state.cast::<HookState>();
    assert!(size > 0 && alignment <= 16);
    if state.should_fail(|fault| matches!(fault, Fault::Refuse(least) if size >= least), PALINTREE_OUT_OF_MEMORY) {
        return null_mut();
    }
    if alignment > 1 && state.should_fail(|fault| fault == Fault::Misalign, PALINTREE_INVALID_ARGUMENT) {
        return MISALIGNED;
    }
    let layout = Layout::from_size_align(size, alignment).unwrap();
    let block = System.alloc(layout).cast();
    state.blocks.borrow_mut().push((block, layout));
    if layout == Layout::new::<[[f32; 2]; 8192]>() {
        state.reached_fft.set(true);
    }
    block
}

unsafe extern "C" fn deallocate(state: *mut c_void, block: *mut c_void, size: usize, alignment: usize) {
    if block == MISALIGNED {
        return;
    }
    let mut blocks = (*state.cast::<HookState>()).blocks.borrow_mut();
    let layout = Layout::from_size_align(size, alignment).unwrap();
    let index = blocks.iter().rposition(|&held| held == (block, layout)).expect("a block returns as it was given");
    blocks.swap_remove(index);
    System.dealloc(block.cast(), layout)
}

unsafe extern "C" fn progress(state: *mut c_void, done: u64, total: u64) -> i32 {
    let state = &*state.cast::<HookState>();
    assert!(state.done.replace(done) <= done && done <= total && total > 0);
    state.polls.set(state.polls.get() + 1);
    state.should_fail(|fault| fault == Fault::Cancel, PALINTREE_CANCELLED).into()
}

/// A `palintree_memory` and a `palintree_options` that use the failing allocator and progress callback.
pub struct Rig {
    state: &'static HookState,
    pub memory: *mut palintree_memory,
    pub options: *mut palintree_options,
}

impl Rig {
    pub fn new() -> Self {
        let state = Box::leak(Box::new(HookState { blocks: Vec::with_capacity(4096).into(), ..HookState::default() }));
        let context = (&raw const *state).cast_mut().cast();
        let hooks = palintree_allocator { allocate: Some(allocate), deallocate: Some(deallocate), context };
        let mut rig = Self { state, memory: null_mut(), options: null_mut() };
        rig.memory = rig.value(|out| palintree_memory_new(Some(&hooks), usize::MAX, out, None));
        unsafe {
            rig.options = rig.value(|out| palintree_options_new(rig.memory, out, None));
            rig.call(|| palintree_options_set_progress(rig.options.as_mut(), Some(progress), context, None));
        }
        rig
    }

    pub fn options(&self) -> Option<&palintree_options> {
        unsafe { self.options.as_ref() }
    }

    /// Whether the FFT has run. The allocator recognises the FFT by its allocation of 8,192 complex numbers, because on
    /// a small tree no other allocation has that size and alignment.
    pub fn reached_fft(&self) -> bool {
        self.state.reached_fft.get()
    }

    /// Makes a call. If a fault happens, the call must return the fault's status, and must then work when repeated.
    pub fn call(&self, mut call: impl FnMut() -> palintree_status) {
        loop {
            let mut status = PALINTREE_OK;
            self.state.done.set(0);
            assert_eq!(global_requests_during(|| status = call()), 0, "the global allocator was used");
            assert_eq!(status, self.state.expected_status.take().unwrap_or(PALINTREE_OK));
            if status == PALINTREE_OK {
                return;
            }
        }
    }

    /// Like [`call`](Self::call), but returns the call's output. A failed call must leave the output unchanged.
    pub fn value<T>(&self, mut call: impl FnMut(Option<&mut MaybeUninit<T>>) -> palintree_status) -> T {
        const UNTOUCHED: u8 = 0xA5;
        let mut out = MaybeUninit::<T>::uninit();
        unsafe {
            out.as_mut_ptr().write_bytes(UNTOUCHED, 1);
            self.call(|| {
                let status = call(Some(&mut out));
                let bytes = std::slice::from_raw_parts(out.as_ptr().cast::<u8>(), size_of::<T>());
                assert!(status == PALINTREE_OK || bytes.iter().all(|&byte| byte == UNTOUCHED));
                status
            });
            out.assume_init()
        }
    }

    /// Runs `job` with the fault at the first point where it can happen, then at the second, and so on. Each run must
    /// give the answer of a run with no fault, and leak nothing. Returns the number of such points.
    pub fn fail_at_each_point(&self, fault: Fault, job: impl Fn() -> u64) -> usize {
        let holdings = || (self.state.blocks.borrow().len(), palintree_memory_in_use(unsafe { self.memory.as_ref() }));
        let (before, expected) = (holdings(), job());
        if fault == Fault::Cancel {
            self.choose_poll_interval(&job);
        }
        for point in 0.. {
            self.state.planned.set(Some(PlannedFault { fault, wait: point }));
            assert_eq!((job(), holdings()), (expected, before), "{fault:?} at point {point}");
            if self.state.planned.take().is_some() {
                return point;
            }
        }
        unreachable!()
    }

    fn choose_poll_interval(&self, job: impl Fn() -> u64) {
        for doublings in 0.. {
            POLL_INTERVAL.set(1 << doublings);
            self.state.polls.set(0);
            job();
            if self.state.polls.get() <= MOST_POLLS {
                return;
            }
        }
    }
}

impl Drop for Rig {
    fn drop(&mut self) {
        unsafe {
            palintree_options_free(self.options);
            palintree_memory_free(self.memory);
        }
        assert!(std::thread::panicking() || self.state.blocks.borrow().is_empty());
    }
}
