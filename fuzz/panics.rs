//! The readers turn the panics of calamine and osmpbf into errors, but the fuzzer's hook aborts at any.

use std::panic::{PanicHookInfo, set_hook};

/// A panic that no reader catches still ends the run.
pub fn abort_only_at_ours() {
    set_hook(Box::new(|panic: &PanicHookInfo<'_>| {
        let file = panic.location().map_or("", |place| place.file());
        if file.contains("crates/formats") || file.contains("crates/roads") {
            eprintln!("{panic}");
            std::process::abort();
        }
    }));
}
