//! The three functions that `web/worker.js` calls. A request and its reply share one buffer.

// Exporting a name counts as unsafe, though nothing here is.
#![allow(unsafe_code)]

use std::cell::RefCell;

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = RefCell::default();
}

/// Where to write a request of this length.
#[unsafe(no_mangle)]
extern "C" fn nerode_reserve(length: usize) -> *mut u8 {
    BUFFER.set(vec![0; length]);
    BUFFER.with_borrow_mut(|buffer| buffer.as_mut_ptr())
}

/// Answers the request, and says where the reply is.
#[unsafe(no_mangle)]
extern "C" fn nerode_answer() -> *const u8 {
    BUFFER.set(super::requests::answer(&BUFFER.take()));
    BUFFER.with_borrow(|buffer| buffer.as_ptr())
}

#[unsafe(no_mangle)]
extern "C" fn nerode_reply_length() -> usize {
    BUFFER.with_borrow(Vec::len)
}
