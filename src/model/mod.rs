//! Quantities, and the flow test as it was recorded: its values, where each came from, and what
//! reading left in doubt.

pub mod address;
mod area;
mod butt;
mod choice;
mod class;
mod coordinates;
mod declare;
mod doubt;
mod entry;
mod evidence;
mod fields;
mod flow_test;
mod kind;
mod photos;
mod recorded;
mod reissue;
mod replaced;
mod source;
pub mod typed;
pub mod units;
mod value;

pub use area::{Area, Upright};
pub use butt::Butt;
pub use choice::{Construction, Purpose, Sprinklers};
pub use class::Class;
pub use coordinates::Coordinates;
pub use doubt::Doubt;
pub use entry::{Entry, HasFields};
pub use evidence::{
    Allowance, Claim, Coverage, Exhibit, LaterRecord, SignatureFacts, StatedFigure, Trust,
};
pub use fields::{Field, Outlet, Particulars};
pub use flow_test::{FlowTest, LocatedEntry, MOST_OUTLETS, Part, TestPoint, id_key};
pub use kind::FieldKind;
pub use photos::ListedPhoto;
pub use recorded::{MainSize, Origin, Recorded};
pub use reissue::Reissue;
pub use replaced::Replaced;
pub use source::{Shape, Slot, Source, Spot};
pub use value::Value;
