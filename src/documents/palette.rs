//! The colors that code draws in. The built-in templates use the same ones.

use crate::typeset::layout::Color;

pub const INK: Color = Color(0x1a_1a1a);
pub const MUTED: Color = Color(0x55_5b63);
pub const GRID: Color = Color(0xd9_dce1);
pub const RED: Color = Color(0xb0_2a2a);
