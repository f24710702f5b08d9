//! An allocator and a progress callback that fail once, at a chosen point, and the sweep over those points.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::{Cell, RefCell};
use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::ptr::null_mut;

use palintree::internals::POLL_INTERVAL;
use palintree::internals::c::*;

/// A sweep polls at every step of its job, or as often as keeps it to this many cancellation points.
const MOST_POLLS: usize = 120;

/// Any use of it would crash.
const MISALIGNED: *mut c_void = std::ptr::without_provenance_mut(1);

thread_local!(static GLOBAL_REQUESTS: Cell<usize> = const { Cell::new(0) });

struct Counting;

#[global_allocator]
static COUNTING: Counting = Counting;

unsafe impl GlobalAlloc for Counting {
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

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    /// Refuses a request for at least this many bytes.
    Refuse(usize),
    /// Gives a misaligned block.
    Misalign,
    Cancel,
}

pub const EVERY_FAULT: [Fault; 2] = [Fault::Refuse(1), Fault::Cancel];

/// What the hooks share with the test.
#[derive(Default)]
struct Ledger {
    /// The fault to come, and how many chances of it to let pass first.
    armed: Cell<Option<(Fault, usize)>>,
    /// The status that the running call owes for a fault.
    owed: Cell<Option<palintree_status>>,
    /// It has room from the start, so that the hooks do not use the global allocator.
    blocks: RefCell<Vec<(*mut c_void, Layout)>>,
    reached_fft: Cell<bool>,
    polls: Cell<usize>,
    done: Cell<u64>,
}

impl Ledger {
    fn strikes(&self, applies: impl Fn(Fault) -> bool, status: palintree_status) -> bool {
        let Some((fault, wait)) = self.armed.get().filter(|&(fault, _)| applies(fault)) else { return false };
        self.armed.set(wait.checked_sub(1).map(|wait| (fault, wait)));
        self.owed.set((wait == 0).then_some(status));
        wait == 0
    }
}

unsafe extern "C" fn allocate(ledger: *mut c_void, size: usize, alignment: usize) -> *mut c_void {
    let ledger = &*ledger.cast::<Ledger>();
    assert!(size > 0 && alignment <= 16);
    if ledger.strikes(|fault| matches!(fault, Fault::Refuse(least) if size >= least), PALINTREE_OUT_OF_MEMORY) {
        return null_mut();
    }
    if alignment > 1 && ledger.strikes(|fault| fault == Fault::Misalign, PALINTREE_INVALID_ARGUMENT) {
        return MISALIGNED;
    }
    let layout = Layout::from_size_align(size, alignment).unwrap();
    let block = System.alloc(layout).cast();
    ledger.blocks.borrow_mut().push((block, layout));
    if layout == Layout::new::<[[f32; 2]; 8192]>() {
        ledger.reached_fft.set(true);
    }
    block
}

unsafe extern "C" fn deallocate(ledger: *mut c_void, block: *mut c_void, size: usize, alignment: usize) {
    if block == MISALIGNED {
        return;
    }
    let mut blocks = (*ledger.cast::<Ledger>()).blocks.borrow_mut();
    let layout = Layout::from_size_align(size, alignment).unwrap();
    let index = blocks.iter().rposition(|&held| held == (block, layout)).expect("a block returns as it was given");
    blocks.swap_remove(index);
    System.dealloc(block.cast(), layout)
}

unsafe extern "C" fn progress(ledger: *mut c_void, done: u64, total: u64) -> i32 {
    let ledger = &*ledger.cast::<Ledger>();
    assert!(ledger.done.replace(done) <= done && done <= total && total > 0);
    ledger.polls.set(ledger.polls.get() + 1);
    ledger.strikes(|fault| fault == Fault::Cancel, PALINTREE_CANCELLED).into()
}

/// A memory and options on those hooks.
pub struct Rig {
    ledger: &'static Ledger,
    pub memory: *mut palintree_memory,
    pub options: *mut palintree_options,
}

impl Rig {
    pub fn new() -> Self {
        let ledger = Box::leak(Box::new(Ledger { blocks: Vec::with_capacity(4096).into(), ..Ledger::default() }));
        let context = (&raw const *ledger).cast_mut().cast();
        let hooks = palintree_allocator { allocate: Some(allocate), deallocate: Some(deallocate), context };
        let mut rig = Self { ledger, memory: null_mut(), options: null_mut() };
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

    /// Whether a block was taken for the points of one transform. On a small tree nothing else has that layout.
    pub fn reached_fft(&self) -> bool {
        self.ledger.reached_fft.get()
    }

    /// Makes a call. If the fault strikes, the call must say so, and must work when it is made again.
    pub fn call(&self, mut call: impl FnMut() -> palintree_status) {
        loop {
            let mut status = PALINTREE_OK;
            self.ledger.done.set(0);
            assert_eq!(global_requests_during(|| status = call()), 0, "the global allocator was used");
            assert_eq!(status, self.ledger.owed.take().unwrap_or(PALINTREE_OK));
            if status == PALINTREE_OK {
                return;
            }
        }
    }

    /// Like [`call`](Self::call), for a call with an output, which a failure must leave alone.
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

    /// Runs `job` with the fault at its first chance, then at its second, and so on. Each run must give
    /// the answer of a run with no fault, and leak nothing. Returns the number of chances.
    pub fn sweep(&self, fault: Fault, job: impl Fn() -> u64) -> usize {
        let holdings = || (self.ledger.blocks.borrow().len(), palintree_memory_in_use(unsafe { self.memory.as_ref() }));
        let (before, expected) = (holdings(), job());
        if fault == Fault::Cancel {
            self.choose_poll_interval(&job);
        }
        for chance in 0.. {
            self.ledger.armed.set(Some((fault, chance)));
            assert_eq!((job(), holdings()), (expected, before), "{fault:?} at chance {chance}");
            if self.ledger.armed.take().is_some() {
                return chance;
            }
        }
        unreachable!()
    }

    fn choose_poll_interval(&self, job: impl Fn() -> u64) {
        for doublings in 0.. {
            POLL_INTERVAL.set(1 << doublings);
            self.ledger.polls.set(0);
            job();
            if self.ledger.polls.get() <= MOST_POLLS {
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
        assert!(std::thread::panicking() || self.ledger.blocks.borrow().is_empty());
    }
}
