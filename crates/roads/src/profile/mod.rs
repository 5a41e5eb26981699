//! What the tags of a way, a node or a relation mean to a traveller.

mod tables;
mod tags;

pub(crate) use self::tables::Profile;
use self::tables::{
    BIKE, Barriers, CAR, CLOSED, FERRY_SPEED, FOOT, LOCAL, NO_STOPPING, PUSHING_SPEED,
};
pub(crate) use self::tags::Tags;
use self::tags::{duration, look_up, speed_limit};

/// A speed limit may raise a road's speed to so many times that of its class.
const MOST_ABOVE_CLASS: f64 = 1.5;
/// Keys whose value `opposite…` lets bicycles go against a one-way street.
const CYCLE_LANES: [&str; 3] = ["cycleway", "cycleway:left", "cycleway:right"];

/// How one travels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    /// In a car.
    #[default]
    Car,
    /// On foot.
    Foot,
    /// On a bicycle.
    Bike,
}

/// How a way can be travelled.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Passage {
    /// In km/h, along the way and against it. None where that is forbidden.
    pub speeds: [Option<f64>; 2],
    /// What a ferry's whole way takes, in place of the speeds.
    pub seconds: Option<f64>,
    /// Whether a journey can start and end on it.
    pub allows_stops: bool,
    /// Whether through traffic must keep out.
    pub is_local: bool,
}

/// What a node does to those who pass it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Obstacle {
    #[default]
    None,
    Signals,
    Barrier,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TurnRule {
    Forbidden,
    Only,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Access {
    Closed,
    Local,
    Open,
}

impl Access {
    /// A list such as `agricultural;forestry` is as open as its most open value.
    fn of(value: &str) -> Self {
        let values = || value.split(';').map(str::trim);
        if values().all(|value| CLOSED.contains(&value)) {
            Self::Closed
        } else if values().all(|value| CLOSED.contains(&value) || LOCAL.contains(&value)) {
            Self::Local
        } else {
            Self::Open
        }
    }
}

impl Mode {
    /// Each mode under its name on the command line.
    pub const NAMES: &[(&str, Self)] = &[
        ("car", Self::Car),
        ("foot", Self::Foot),
        ("bike", Self::Bike),
    ];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Car => "car",
            Self::Foot => "foot",
            Self::Bike => "bike",
        }
    }

    pub(crate) fn profile(self) -> &'static Profile {
        match self {
            Self::Car => &CAR,
            Self::Foot => &FOOT,
            Self::Bike => &BIKE,
        }
    }

    /// None for a way that it cannot use.
    pub(crate) fn passage(self, tags: &Tags<'_>) -> Option<Passage> {
        let is_ferry = tags.is("route", &["ferry"]) && tags.get("highway").is_none();
        let speeds = if is_ferry {
            [self.ferry_speed(tags)?; 2]
        } else {
            self.road_speeds(tags)?
        };
        let directions = self.directions(tags);
        let is_underground = tags.is_set("tunnel") && !tags.is("tunnel", &["building_passage"]);
        Some(Passage {
            speeds: [0, 1].map(|direction| directions[direction].then_some(speeds[direction])),
            seconds: tags.get("duration").filter(|_| is_ferry).and_then(duration),
            is_local: self.profile().avoids_local_streets
                && self.access(tags) == Some(Access::Local),
            allows_stops: !is_ferry && !is_underground && !tags.is("highway", NO_STOPPING),
        })
    }

    /// What the mode's own keys say.
    fn own_access(self, tags: &Tags<'_>) -> Option<Access> {
        tags.first(self.profile().access).map(Access::of)
    }

    fn access(self, tags: &Tags<'_>) -> Option<Access> {
        self.own_access(tags).or(tags.get("access").map(Access::of))
    }

    fn ferry_speed(self, tags: &Tags<'_>) -> Option<f64> {
        let is_carried = self.profile().boards_any_ferry || self.own_access(tags).is_some();
        (is_carried && self.access(tags) != Some(Access::Closed)).then_some(FERRY_SPEED)
    }

    fn road_speeds(self, tags: &Tags<'_>) -> Option<[f64; 2]> {
        let profile = self.profile();
        let class = tags.get("highway")?;
        let permitted = self
            .own_access(tags)
            .and_then(|_| look_up(profile.permitted, class));
        let usual = permitted.or(look_up(profile.open, class))?;
        // A square's outline is no road for cars, and a road for cars alone is none for the others.
        let is_unfit = match self {
            Self::Car => tags.is_set("area"),
            Self::Foot | Self::Bike => tags.is_set("motorroad") && self.own_access(tags).is_none(),
        };
        if is_unfit || self.access(tags) == Some(Access::Closed) {
            return None;
        }
        let is_pushed = tags.first(profile.access) == Some("dismount");
        let fastest = if is_pushed {
            PUSHING_SPEED
        } else {
            MOST_ABOVE_CLASS * usual
        };
        let speed = |key| {
            let limit = tags.first(&[key, "maxspeed"]).and_then(speed_limit);
            let by_limit = limit
                .zip(profile.share_of_limit)
                .map(|(limit, share)| share * limit);
            by_limit.unwrap_or(usual).min(fastest)
        };
        Some(["maxspeed:forward", "maxspeed:backward"].map(speed))
    }

    /// Whether it may go along the way, and against it.
    fn directions(self, tags: &Tags<'_>) -> [bool; 2] {
        let keys = self.profile().oneway;
        let is_opposite = |key: &&str| {
            tags.get(key)
                .is_some_and(|lane| lane.starts_with("opposite"))
        };
        if self == Self::Bike && CYCLE_LANES.iter().any(is_opposite) {
            return [true; 2];
        }
        let is_implied = keys.contains(&"oneway")
            && (tags.is("junction", &["roundabout", "circular"])
                || tags.is("highway", &["motorway"]));
        match tags.first(keys) {
            Some("yes" | "true" | "1") => [true, false],
            Some("-1" | "reverse") => [false, true],
            // Its direction depends on the hour.
            Some("reversible") => [false; 2],
            Some(_) => [true; 2],
            None => [true, !is_implied],
        }
    }

    pub(crate) fn obstacle(self, tags: &Tags<'_>) -> Obstacle {
        let stops_it = |barrier: &str| match (self.access(tags), &self.profile().barriers) {
            (Some(Access::Closed), _) => true,
            (Some(_), _) if self.own_access(tags).is_some() => false,
            (_, Barriers::AllBut(passable)) => !passable.contains(&barrier),
            (_, Barriers::Only(kinds)) => kinds.iter().any(|kind| kind.contains(&barrier)),
        };
        if tags.get("barrier").is_some_and(stops_it) {
            Obstacle::Barrier
        } else if tags.is("highway", &["traffic_signals"]) {
            Obstacle::Signals
        } else {
            Obstacle::None
        }
    }

    /// None for a relation that is no turn restriction, or does not bind it.
    pub(crate) fn turn_rule(self, tags: &Tags<'_>) -> Option<TurnRule> {
        let profile = self.profile();
        let rule = tags.first(profile.restrictions)?;
        let mut excepted = tags.get("except").unwrap_or("").split(';');
        if excepted.any(|kind| profile.access.contains(&kind.trim())) || rule.ends_with("_on_red") {
            None
        } else if rule.starts_with("only_") {
            Some(TurnRule::Only)
        } else {
            rule.starts_with("no_").then_some(TurnRule::Forbidden)
        }
    }
}
