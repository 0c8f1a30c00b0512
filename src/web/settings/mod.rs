//! The settings as forms.

mod controls;
mod save;
mod view;

pub use save::save;
pub use view::{ControlView, page, picture, reading_options};
