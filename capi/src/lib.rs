//! The C interface, which `include/subres.h` declares. The web page calls the same functions as WebAssembly.

#![allow(unsafe_code, reason = "this file is the boundary")]

#[forbid(unsafe_code)]
mod exchange;
#[forbid(unsafe_code)]
mod failure;

use std::ffi::{CStr, CString, c_char};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::failure::Failure;

/// The flag that stops some questions.
#[derive(Default)]
pub struct Token(Arc<AtomicBool>);

/// Runs work on a thread of its own. The caller's stack may be small, and a panic must end there.
#[cfg(not(target_family = "wasm"))]
fn isolated(work: impl FnOnce() -> String + Send + 'static) -> String {
    const STACK_BYTES: usize = 16 << 20;
    let outcome = match std::thread::Builder::new().stack_size(STACK_BYTES).spawn(work) {
        Ok(thread) => thread
            .join()
            .map_err(|_| "the computation failed, which is a bug in subresultant".to_owned()),
        Err(error) => Err(format!("no thread could be started: {error}")),
    };
    outcome.unwrap_or_else(|cause| Failure::internal(cause).reply())
}

/// There are no threads, and a panic is a trap that the host catches.
#[cfg(target_family = "wasm")]
fn isolated(work: impl FnOnce() -> String) -> String {
    work()
}

/// The reply to a request.
///
/// # Safety
/// `request` is null or a string that ends in a zero, and `token` is null or alive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn subres_ask(request: *const c_char, token: *const Token) -> *mut c_char {
    // SAFETY: it is not null, so the caller promises a string. It is copied at once.
    let request =
        (!request.is_null()).then(|| unsafe { CStr::from_ptr(request) }.to_bytes().to_vec());
    // SAFETY: the caller promises that it is null or alive, and it is only read.
    let flag = unsafe { token.as_ref() }.map(|token| token.0.clone()).unwrap_or_default();
    let reply = isolated(move || match request {
        Some(bytes) => exchange::reply(&bytes, flag),
        None => Failure::request("the request is NULL").reply(),
    });
    // JSON escapes every zero, so this never falls back.
    CString::new(reply).unwrap_or_default().into_raw()
}

/// Releases a reply.
///
/// # Safety
/// `reply` is null, or is from [`subres_ask`], unchanged in length and not yet released.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn subres_free(reply: *mut c_char) {
    if !reply.is_null() {
        // SAFETY: the caller promises that it is from `CString::into_raw`.
        drop(unsafe { CString::from_raw(reply) });
    }
}

/// A token that is not cancelled.
#[unsafe(no_mangle)]
pub extern "C" fn subres_token_new() -> Box<Token> {
    Box::default()
}

/// Stops every question that has this token. C passes `None` as a null pointer.
#[unsafe(no_mangle)]
pub extern "C" fn subres_cancel(token: Option<&Token>) {
    token.inspect(|token| token.0.store(true, Ordering::Relaxed));
}

/// Releases a token.
#[unsafe(no_mangle)]
pub extern "C" fn subres_token_free(token: Option<Box<Token>>) {
    drop(token);
}

/// The library's version.
#[unsafe(no_mangle)]
pub extern "C" fn subres_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// Room for a request of so many bytes and its zero, since the host has no allocator. It is released as a reply is, so the
/// host must write no zero into it.
#[cfg(target_family = "wasm")]
#[unsafe(no_mangle)]
pub extern "C" fn subres_allocate(length: usize) -> *mut c_char {
    CString::new(vec![b' '; length]).unwrap_or_default().into_raw()
}
