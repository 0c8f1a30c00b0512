//! The words that headers and labels are made of.

use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

use super::patterns::PATTERNS;
use super::unit;

/// The first word of each line stands for the rest.
const SYNONYMS: &str = "
    static statics stat
    residual residuals resid resd res
    pitot pitots pito pitote
    pressure pressures press pres
    hydrant hydrants hyd hydr hydt fh fireplug
    flow flows flowrate discharge q
    flowing flowed open opened used
    total totals tot combined
    id ident identifier tag ref reference
    number no num nbr nr
    count qty quantity
    outlet port nozzle opening tip
    outlets
    nozzles ports butts orifices openings hoses
    diameter dia diam bore
    coefficient coefficients coeff coef cd c
    kfactor k
    elevation elev elv altitude
    duration dur
    certifier certified certifying
    license licence lic
    tester technician tech operator testers crew
    tested performed conducted
    witness witnessed witnesses
    location loc
    address addr
    latitude lat
    longitude lon long lng
    notes note remarks remark
    comment comments
    gauge gage gauges
    calibrated calibration calib cal
    class classification
    color colour
    cap bonnet
    lifecycle lifecycles
    available avail
    calculated calc computed projected
    rated rating
    needed required req reqd
    client customer
    zone district
    main pipe watermain
    gallons gallon gal gals
    liters litres liter litre l
    description desc
    flush flushing flushed
    type shape style
    last latest
    test tests testing
    point stage step
    pump pumps
    model modeled modelled simulated predicted previous prev prior old install installed inspection
";

/// Words that are known, though they are in no field's header patterns and have no synonyms.
const OTHER_WORDS: &str =
    "meter factor per equipment yy yyyy us information info data sqrt design pa";

/// Words that stand for several of a header's own, and so are never looked for in its text.
const MADE_UP_WORDS: [&str; 3] = ["flowhydrant", "gaugehydrant", "at20"];

/// Words that never change what a header means.
const FILLERS: &str = "of the on for reading readings value measured metered observed actual \
    recorded result results field water yes y n yn hh ss decimal degrees deg s";

/// Runs of words that mean one thing. One that means "of" is dropped like any filler.
pub const PHRASES: &[(&str, &str)] = &[
    ("kfactor pa", "kpa"),
    ("m pa", "mpa"),
    ("us gpm", "gpm"),
    ("gallons min", "gpm"),
    ("gallons per min", "gpm"),
    ("gallons a min", "gpm"),
    ("liters min", "lpm"),
    ("liters m", "lpm"),
    ("liters per min", "lpm"),
    ("liters s", "lps"),
    ("liters per s", "lps"),
    ("m 3 h", "cmh"),
    ("m 3 per h", "cmh"),
    ("sq ft", "sqft"),
    ("square ft", "sqft"),
    ("sq m", "sqm"),
    ("square m", "sqm"),
    ("kfactor factor", "kfactor"),
    ("coefficient factor", "coefficient"),
    ("in service", "inservice"),
    ("flow hydrant", "flowhydrant"),
    ("flowing hydrant", "flowhydrant"),
    ("hydrant flowing", "flowhydrant"),
    ("pitot hydrant", "flowhydrant"),
    ("static residual hydrant", "gaugehydrant"),
    ("residual hydrant", "gaugehydrant"),
    ("static hydrant", "gaugehydrant"),
    ("gauge hydrant", "gaugehydrant"),
    ("pressure hydrant", "gaugehydrant"),
    ("test hydrant", "gaugehydrant"),
    ("mm dd yyyy", "monthfirst"),
    ("mm dd yy", "monthfirst"),
    ("dd mm yyyy", "dayfirst"),
    ("dd mm yy", "dayfirst"),
    ("yyyy mm dd", "of"),
    ("hh mm ss", "of"),
    ("hh mm", "of"),
    ("y n", "of"),
    ("yes number", "of"),
];

/// Shapefiles cut names to this many letters.
pub const CUT_LENGTH: usize = 10;
/// A word that was cut is taken for the first of these that it begins.
pub const CUT_WORDS: &str = "pressure psi hydrant diameter coefficient elevation duration reading \
    number residual static flow flowing date size type total longitude location calibrated gpm \
    color zone";

/// Each known word, and the word that stands for it.
static DICTIONARY: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
    let mut dictionary = HashMap::new();

    let of_patterns = PATTERNS.iter().flat_map(|pattern| pattern.words());
    let listed = [FILLERS, OTHER_WORDS]
        .into_iter()
        .flat_map(str::split_whitespace);
    for word in listed.chain(of_patterns) {
        if !MADE_UP_WORDS.contains(&word) {
            dictionary.insert(word, word);
        }
    }

    let of_units = unit::SPELLINGS.iter().map(|(_, spellings)| *spellings);
    for family in SYNONYMS.lines().chain(of_units) {
        let Some(first) = family.split_whitespace().next() else {
            continue;
        };
        for word in family.split_whitespace() {
            dictionary.insert(word, first);
        }
    }
    dictionary
});

/// The word that stands for this one. None for a word that is not known.
pub fn look_up(word: &str) -> Option<&'static str> {
    DICTIONARY.get(word).copied()
}

pub fn is_filler(word: &str) -> bool {
    static ALL: LazyLock<HashSet<&str>> = LazyLock::new(|| FILLERS.split_whitespace().collect());
    word == "sqrt" || ALL.contains(word)
}
