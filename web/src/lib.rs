//! The module that page/worker.ts runs. Only bytes cross over, so it needs no generated bindings.

use std::cell::RefCell;
use std::time::Duration;

use ponens::Tab;

#[link(wasm_import_module = "page")]
unsafe extern "C" {
    /// The milliseconds since the worker started.
    safe fn now() -> f64;
    /// Fills a buffer with the bytes that wait: a request, and then what is beside it.
    fn fetch(start: *mut u8);
    // These only read, and only while they run.
    safe fn event(json: *const u8, json_length: usize, bytes: *const u8, length: usize);
    safe fn progress(text: *const u8, length: usize);
    safe fn panicked(text: *const u8, length: usize);
}

const NOTICES: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/notices.txt"));

/// bundle.js copies this section of the module into the page as text.
#[used]
#[unsafe(link_section = "notices")]
static SECTION: [u8; NOTICES.len()] = *NOTICES.first_chunk().expect("the array has the slice's own length");

fn new_tab() -> Tab {
    std::panic::set_hook(Box::new(|panic| {
        let message = panic.to_string();
        panicked(message.as_ptr(), message.len());
    }));
    Tab::new(
        || Duration::from_secs_f64(now() / 1000.0),
        |text| progress(text.as_ptr(), text.len()),
        |json, bytes| event(json.as_ptr(), json.len(), bytes.as_ptr(), bytes.len()),
    )
}

thread_local! {
    static TAB: RefCell<Tab> = RefCell::new(new_tab());
}

/// Serves the request that waits.
///
/// # Safety
///
/// These are the lengths of what `fetch` will write.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn serve(request_length: usize, bytes_length: usize) {
    let mut buffer = vec![0; request_length + bytes_length];
    // SAFETY: the buffer has the length that the caller has promised.
    unsafe { fetch(buffer.as_mut_ptr()) };
    let (request, bytes) = buffer.split_at(request_length);
    TAB.with_borrow_mut(|tab| tab.serve(request, bytes));
}
