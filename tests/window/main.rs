//! The real window, worked as a user works it. `docs/code.md` says how to run these.

mod changes;
mod check;
mod drawing;
mod driver;
mod escape;
mod fabric;
mod first_steps;
mod keeping;
mod learn;
mod manual;
mod meaning;
mod operators;
mod precision;
mod selecting;
mod stairs;
mod walls;

/// From the light theme.
const DUAL: [u8; 3] = [0x00, 0x62, 0xb2];
const ROUTE: [u8; 3] = [0x00, 0x94, 0x65];
const SELECTION: [u8; 3] = [0xe6, 0x7e, 0x00];
