//! Which rows are of one hydrant. The answer never depends on the order of the rows.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::loose_id::loose_ids;
use crate::model::units::Length;
use crate::model::{Coordinates, id_key};
use crate::read::ListedHydrant;
use crate::rules::Assessed;
use crate::settings::IdMatching;
use crate::support::{group, order};

/// Rows of one id that are further apart than this are of different hydrants.
pub const FURTHEST_APART: Length = Length(500.0);

/// The rows of one hydrant.
#[derive(Default)]
pub struct Identity<'a> {
    /// Each way that its id is written, the best first. Empty for a row with no id.
    pub ids: Vec<&'a str>,
    /// Indexes among the tests.
    pub rows: Vec<usize>,
    /// Its rows in the inventory, of which there should be one.
    pub listed: Vec<&'a ListedHydrant>,
}

#[derive(Default)]
pub struct Identities<'a> {
    /// In natural order of id, and then the rows with none.
    pub hydrants: Vec<Identity<'a>>,
    /// Ids that may be one hydrant's, but were kept apart.
    pub look_alikes: Vec<Vec<&'a str>>,
    /// Bare numbers that several longer ids have.
    pub ambiguous: Vec<&'a str>,
    pub scattered: Vec<ScatteredId<'a>>,
}

/// An id that is used in several places.
pub struct ScatteredId<'a> {
    pub id: &'a str,
    pub places: usize,
    /// None where all its rows have a position.
    pub unplaced: Option<UnplacedRows>,
}

/// What became of an id's rows that have no position, and so could be of any of its places.
#[derive(Clone, Copy)]
pub enum UnplacedRows {
    /// The inventory has the id in just one of them.
    WithTheInventorys,
    Apart,
}

/// A row that names a hydrant.
#[derive(Clone, Copy)]
struct Sighting<'a> {
    id: &'a str,
    coordinates: Option<Coordinates>,
    row: SightedRow<'a>,
}

#[derive(Clone, Copy)]
enum SightedRow<'a> {
    Test(usize),
    Listed(&'a ListedHydrant),
}

impl Sighting<'_> {
    fn is_listed(&self) -> bool {
        matches!(self.row, SightedRow::Listed(_))
    }
}

impl<'a> Identities<'a> {
    pub fn of(tests: &'a [Assessed], inventory: &'a [ListedHydrant], matching: IdMatching) -> Self {
        let mut sightings = Vec::with_capacity(tests.len() + inventory.len());
        let mut unnamed = Vec::new();
        for (index, Assessed { test, .. }) in tests.iter().enumerate() {
            match test.hydrant() {
                Some(id) => sightings.push(Sighting {
                    id,
                    coordinates: Coordinates::of(test),
                    row: SightedRow::Test(index),
                }),
                None => unnamed.push(index),
            }
        }
        for listed in inventory {
            sightings.push(Sighting {
                id: &listed.id,
                coordinates: listed.coordinates,
                row: SightedRow::Listed(listed),
            });
        }

        let mut identities = Self::default();
        let ids: Vec<&str> = sightings.iter().map(|sighting| sighting.id).collect();
        let loose = loose_ids(&ids);
        for alike in group::by_key(0..ids.len(), |&index| Some(loose[index].key.as_str())) {
            let members: Vec<Sighting> = alike.iter().map(|&index| sightings[index]).collect();
            if loose[alike[0]].is_ambiguous {
                identities.ambiguous.push(spellings(&members)[0]);
            }
            identities.add_alike(members, matching);
        }
        identities.sort();

        unnamed.sort_by_key(|&index| tests[index].test.place_key());
        for index in unnamed {
            identities.hydrants.push(Identity {
                rows: vec![index],
                ..Identity::default()
            });
        }
        identities
    }

    fn add_alike(&mut self, members: Vec<Sighting<'a>>, matching: IdMatching) {
        let ids = spellings(&members);
        if matching == IdMatching::Loose || ids.len() == 1 {
            self.add_by_place(members);
            return;
        }

        self.look_alikes.push(ids);
        for same in group::by_key(members, |member| Some(id_key(member.id))) {
            self.add_by_place(same);
        }
    }

    fn add_by_place(&mut self, members: Vec<Sighting<'a>>) {
        let mut places = places(&members);
        if places.len() < 2 {
            self.hydrants.push(Identity::of(&members));
            return;
        }

        let mut scattered = ScatteredId {
            id: spellings(&members)[0],
            places: places.len(),
            unplaced: None,
        };
        let unplaced: Vec<Sighting> = members
            .into_iter()
            .filter(|member| member.coordinates.is_none())
            .collect();
        if !unplaced.is_empty() {
            let mut listed = places
                .iter_mut()
                .filter(|there| there.iter().any(Sighting::is_listed));
            if let (Some(only), None) = (listed.next(), listed.next()) {
                only.extend(unplaced);
                scattered.unplaced = Some(UnplacedRows::WithTheInventorys);
            } else {
                places.push(unplaced);
                scattered.unplaced = Some(UnplacedRows::Apart);
            }
        }

        self.scattered.push(scattered);
        self.hydrants
            .extend(places.iter().map(|members| Identity::of(members)));
    }

    /// The places of one id are in order already, from south to north.
    fn sort(&mut self) {
        self.hydrants
            .sort_by(|one, other| order::natural(one.ids[0], other.ids[0]));
        self.look_alikes
            .sort_by(|one, other| order::natural(one[0], other[0]));
        self.ambiguous
            .sort_by(|one, other| order::natural(one, other));
        self.scattered
            .sort_by(|one, other| order::natural(one.id, other.id));
    }
}

impl<'a> Identity<'a> {
    fn of(members: &[Sighting<'a>]) -> Self {
        let mut identity = Self {
            ids: spellings(members),
            ..Self::default()
        };
        for member in members {
            match member.row {
                SightedRow::Test(index) => identity.rows.push(index),
                SightedRow::Listed(listed) => identity.listed.push(listed),
            }
        }
        identity.listed.sort_by_key(|listed| listed.row);
        identity
    }
}

/// Rows that are near one another.
struct Neighborhood<'a> {
    /// The position of its southernmost row, which it is measured from.
    anchor: Coordinates,
    members: Vec<Sighting<'a>>,
}

/// The rows that have a position, by place.
fn places<'a>(members: &[Sighting<'a>]) -> Vec<Vec<Sighting<'a>>> {
    let mut placed = Vec::new();
    for &member in members {
        if let Some(at) = member.coordinates {
            placed.push((at, member));
        }
    }
    placed.sort_by(|(one, _), (other, _)| one.south_to_north(*other));

    let mut places: Vec<Neighborhood> = Vec::new();
    for (at, member) in placed {
        // Only the last few can be near, which keeps this quick for an id that is on every row.
        let northmost_first = places.iter_mut().rev();
        let mut within_reach =
            northmost_first.take_while(|place| at.north_of(place.anchor) <= FURTHEST_APART);

        match within_reach.find(|place| at.distance_to(place.anchor) <= FURTHEST_APART) {
            Some(place) => place.members.push(member),
            None => places.push(Neighborhood {
                anchor: at,
                members: vec![member],
            }),
        }
    }
    places.into_iter().map(|place| place.members).collect()
}

/// What makes one spelling of an id better than another, with the weightiest first.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct SpellingMerit {
    is_listed: bool,
    has_prefix: bool,
    uses: usize,
    length: usize,
}

/// Each id once, whatever its case, with the best first.
fn spellings<'a>(members: &[Sighting<'a>]) -> Vec<&'a str> {
    if members.iter().all(|member| member.id == members[0].id) {
        return vec![members[0].id];
    }

    let mut merits: BTreeMap<&str, SpellingMerit> = BTreeMap::new();
    for member in members {
        let merit = merits.entry(member.id).or_default();
        merit.is_listed |= member.is_listed();
        merit.has_prefix = member.id.starts_with(char::is_alphabetic);
        merit.uses += 1;
        merit.length = member.id.len();
    }

    let mut ids: Vec<&str> = merits.keys().copied().collect();
    ids.sort_by_key(|id| Reverse(merits[id]));

    let but_for_case = group::by_key(ids, |id| Some(id_key(id)));
    but_for_case.iter().map(|same| same[0]).collect()
}
