//! What a recruit yields under each way of fishing.

pub mod age_schedule;
pub mod yield_per_recruit;
