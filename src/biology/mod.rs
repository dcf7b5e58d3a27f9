//! Curves and population models. Nothing here fits data or knows of inputs, files or figures.

pub mod estimators;
pub mod growth;
pub mod interval;
pub mod length_structure;
pub mod ogive;
pub mod per_recruit;
pub mod population;
pub mod production;
pub mod recruitment;
pub mod relations;
pub mod size_limit;
pub mod spawners;
