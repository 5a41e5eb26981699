//! The profiles as data, to be held against the OpenStreetMap wiki: "Key:highway", "Key:access", "Key:oneway",
//! "Key:barrier" and "OSM tags for routing". Speeds are in km/h.

pub(crate) struct Profile {
    /// The values of `highway` that are open unless a tag closes them.
    pub open: &'static [(&'static str, f64)],
    /// Those that are open, or faster, if one of the mode's own access keys allows it.
    pub permitted: &'static [(&'static str, f64)],
    /// The mode's own access keys, the most specific first. `access` comes after them.
    pub access: &'static [&'static str],
    /// Likewise, the keys that make a way one-way. With `oneway`, roundabouts and motorways are so by themselves.
    pub oneway: &'static [&'static str],
    /// The keys of the turn restrictions that bind it.
    pub restrictions: &'static [&'static str],
    pub barriers: Barriers,
    /// The share of `maxspeed` that it averages. None if the limit does not matter.
    pub share_of_limit: Option<f64>,
    /// Whether it keeps out of streets for [`LOCAL`] traffic, unless there is no way round.
    pub avoids_local_streets: bool,
    /// Whether it may board a ferry that does not name it.
    pub boards_any_ferry: bool,
    /// On the straight line between a place and its road.
    pub approach_speed: f64,
    /// What it loses at traffic signals, and where three roads or more meet.
    pub signal_seconds: f64,
    pub junction_seconds: f64,
}

/// The values of `barrier` that stop a mode, unless an access tag says otherwise.
pub(crate) enum Barriers {
    AllBut(&'static [&'static str]),
    Only(&'static [&'static [&'static str]]),
}

/// Values of an access key that close a way. Any other opens it.
pub(super) const CLOSED: &[&str] = &[
    "no",
    "private",
    "agricultural",
    "forestry",
    "emergency",
    "military",
    "psv",
    "bus",
    "permit",
    "use_sidepath",
];
/// Values that open it to local traffic only.
pub(super) const LOCAL: &[&str] = &["destination", "delivery", "customers"];
/// Where `bicycle=dismount`.
pub(super) const PUSHING_SPEED: f64 = 4.0;
/// For a ferry without a `duration`.
pub(super) const FERRY_SPEED: f64 = 10.0;
/// What the words in a `maxspeed` such as `DE:urban` stand for.
pub(super) const NAMED_LIMITS: &[(&str, f64)] = &[
    ("walk", 7.0),
    ("living_street", 10.0),
    ("urban", 50.0),
    ("rural", 90.0),
    ("trunk", 100.0),
    ("motorway", 120.0),
    ("none", 140.0),
];
/// No one sets out from these classes.
pub(super) const NO_STOPPING: &[&str] = &["motorway", "motorway_link"];

const WALLS: &[&str] = &[
    "wall",
    "fence",
    "hedge",
    "retaining_wall",
    "city_wall",
    "ditch",
];
const STILES: &[&str] = &[
    "stile",
    "turnstile",
    "full-height_turnstile",
    "kissing_gate",
];

pub(super) const CAR: Profile = Profile {
    open: &[
        ("motorway", 90.0),
        ("motorway_link", 45.0),
        ("trunk", 80.0),
        ("trunk_link", 40.0),
        ("primary", 60.0),
        ("primary_link", 30.0),
        ("secondary", 50.0),
        ("secondary_link", 25.0),
        ("tertiary", 40.0),
        ("tertiary_link", 20.0),
        ("unclassified", 35.0),
        ("residential", 30.0),
        ("road", 30.0),
        ("service", 15.0),
        ("living_street", 10.0),
    ],
    permitted: &[("track", 15.0), ("pedestrian", 10.0)],
    access: &["motorcar", "motor_vehicle", "vehicle"],
    oneway: &["oneway:motorcar", "oneway:motor_vehicle", "oneway"],
    restrictions: &[
        "restriction:motorcar",
        "restriction:motor_vehicle",
        "restriction",
    ],
    barriers: Barriers::AllBut(&[
        "no",
        "gate",
        "lift_gate",
        "swing_gate",
        "sliding_gate",
        "toll_booth",
        "border_control",
        "cattle_grid",
        "entrance",
        "height_restrictor",
        "sally_port",
        "arch",
        "kerb",
    ]),
    share_of_limit: Some(0.85),
    avoids_local_streets: true,
    boards_any_ferry: false,
    approach_speed: 15.0,
    signal_seconds: 4.0,
    junction_seconds: 0.5,
};

pub(super) const FOOT: Profile = Profile {
    open: &[
        ("trunk", 5.0),
        ("trunk_link", 5.0),
        ("primary", 5.0),
        ("primary_link", 5.0),
        ("secondary", 5.0),
        ("secondary_link", 5.0),
        ("tertiary", 5.0),
        ("tertiary_link", 5.0),
        ("unclassified", 5.0),
        ("residential", 5.0),
        ("road", 5.0),
        ("service", 5.0),
        ("living_street", 5.0),
        ("pedestrian", 5.0),
        ("footway", 5.0),
        ("path", 5.0),
        ("track", 5.0),
        ("platform", 5.0),
        ("corridor", 5.0),
        ("steps", 4.0),
    ],
    permitted: &[("cycleway", 5.0), ("bridleway", 5.0)],
    access: &["foot"],
    oneway: &["oneway:foot"],
    restrictions: &[],
    barriers: Barriers::Only(&[WALLS]),
    share_of_limit: None,
    avoids_local_streets: false,
    boards_any_ferry: true,
    approach_speed: 5.0,
    signal_seconds: 0.0,
    junction_seconds: 0.0,
};

/// A bicycle is pushed along footways, and carried over steps.
pub(super) const BIKE: Profile = Profile {
    open: &[
        ("cycleway", 16.0),
        ("trunk", 15.0),
        ("trunk_link", 15.0),
        ("primary", 15.0),
        ("primary_link", 15.0),
        ("secondary", 15.0),
        ("secondary_link", 15.0),
        ("tertiary", 15.0),
        ("tertiary_link", 15.0),
        ("unclassified", 15.0),
        ("residential", 15.0),
        ("road", 15.0),
        ("service", 15.0),
        ("living_street", 12.0),
        ("track", 12.0),
        ("path", 12.0),
        ("pedestrian", 4.0),
        ("footway", 4.0),
        ("steps", 2.0),
    ],
    permitted: &[("pedestrian", 10.0), ("footway", 10.0), ("bridleway", 10.0)],
    access: &["bicycle", "vehicle"],
    oneway: &["oneway:bicycle", "oneway"],
    restrictions: &[],
    barriers: Barriers::Only(&[WALLS, STILES]),
    share_of_limit: None,
    avoids_local_streets: false,
    boards_any_ferry: true,
    approach_speed: 4.0,
    signal_seconds: 4.0,
    junction_seconds: 0.0,
};
