//! Which rows are of one hydrant. The answer never depends on the order of the rows.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::loose_id::loose_ids;
use crate::model::units::Length;
use crate::model::{Coordinates, id_key};
use crate::read::ListedHydrant;
use crate::rules::Assessed;
use crate::settings::IdMatching;
use crate::support::{group, words};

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

        unnamed.sort_by_key(|&index| {
            let test = &tests[index].test;
            (&test.source.file, &test.source.sheet, test.row)
        });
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
            .sort_by(|one, other| words::natural_order(one.ids[0], other.ids[0]));
        self.look_alikes
            .sort_by(|one, other| words::natural_order(one[0], other[0]));
        self.ambiguous
            .sort_by(|one, other| words::natural_order(one, other));
        self.scattered
            .sort_by(|one, other| words::natural_order(one.id, other.id));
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

/// The rows that have a position, by place. Each place is measured from its southernmost row.
fn places<'a>(members: &[Sighting<'a>]) -> Vec<Vec<Sighting<'a>>> {
    let mut placed: Vec<(Coordinates, Sighting)> = members
        .iter()
        .filter_map(|member| Some((member.coordinates?, *member)))
        .collect();
    placed.sort_by(|(one, _), (other, _)| {
        one.latitude
            .total_cmp(&other.latitude)
            .then(one.longitude.total_cmp(&other.longitude))
    });

    let mut places: Vec<(Coordinates, Vec<Sighting>)> = Vec::new();
    for (at, member) in placed {
        let mut within_reach = places
            .iter_mut()
            .rev()
            .take_while(|(first, _)| at.north_of(*first) <= FURTHEST_APART);
        match within_reach.find(|(first, _)| at.distance_to(*first) <= FURTHEST_APART) {
            Some((_, there)) => there.push(member),
            None => places.push((at, vec![member])),
        }
    }
    places.into_iter().map(|(_, members)| members).collect()
}

/// Each id once, whatever its case. The inventory's is best, then one with a prefix, and then the
/// commonest.
fn spellings<'a>(members: &[Sighting<'a>]) -> Vec<&'a str> {
    if members.iter().all(|member| member.id == members[0].id) {
        return vec![members[0].id];
    }

    let mut uses: BTreeMap<&str, (bool, usize)> = BTreeMap::new();
    for member in members {
        let (is_listed, count) = uses.entry(member.id).or_default();
        *is_listed |= member.is_listed();
        *count += 1;
    }

    let mut ids: Vec<&str> = uses.keys().copied().collect();
    ids.sort_by_key(|id| {
        let (is_listed, count) = uses[id];
        Reverse((
            is_listed,
            id.starts_with(char::is_alphabetic),
            count,
            id.len(),
        ))
    });
    group::by_key(ids, |id| Some(id_key(id)))
        .iter()
        .map(|same| same[0])
        .collect()
}
