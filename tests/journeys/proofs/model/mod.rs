//! Random sequences of steps, taken through the API and judged by small models.

mod facts;
mod insider;
mod intrusions;
mod money;
mod party;
mod permitted;
mod scene;
mod sessions;
mod world;
