//! Any text is a scenario or a refusal, and a scenario survives its link.
#![no_main]

use perrecruit::scenario::{encode, open};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(document) = open(text) {
        assert_eq!(open(&encode(&document).unwrap()).unwrap(), document);
    }
    // The checksum turns away nearly every changed link, so documents are also packed here to get past it.
    if let Ok(document) = serde_json::from_str(text) {
        drop(open(&encode(&document).unwrap()));
    }
});
