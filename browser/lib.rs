//! The core as a WebAssembly module. Its exports are in src/wasm.rs. This crate is apart only because one that is a
//! library too gets no link-time optimisation.

extern crate perrecruit;
