//! Anything after ASPIC's first line is a table that can be read, or a refusal.
#![no_main]

use perrecruit::import::{self, FileOptions, Grid};
use perrecruit::input::Record;

libfuzzer_sys::fuzz_target!(|rest: &str| {
    let options = FileOptions::from_json(&serde_json::json!({})).unwrap();
    if let Ok(opened) = import::open(format!("ASPIC-V7\n{rest}").as_bytes(), &options) {
        // Many zero bytes make the file UTF-16, and so no longer ASPIC's. It then has no settings.
        assert!(opened.settings.is_empty() || Grid::parse(&opened.text).is_ok());
    }
});
