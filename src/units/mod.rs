//! Lengths, areas, volumes and angles as people read and type them. Models, scripts and files are always in metres.
//!
//! ```
//! use dhe::units::Units;
//!
//! assert_eq!(Units::Metric.length(3.2), "3.20 m");
//! assert_eq!(Units::Imperial.length(3.2), "10'-6\"");
//! assert_eq!(Units::Imperial.read_length("10"), Some(3.048));
//! ```

mod read;
mod sentence;
mod show;

pub use read::read_angle;
pub use show::angle;

const METRES_PER_INCH: f64 = 0.0254;
const METRES_PER_FOOT: f64 = 0.3048;
const INCHES_PER_FOOT: f64 = 12.0;

/// The units in which someone works. Every method takes and gives metres.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Units {
    /// Metres.
    #[default]
    Metric,
    /// Feet and inches.
    Imperial,
}

impl Units {
    /// The metres that a bare 1 stands for: a metre or a foot.
    pub fn unit(self) -> f64 {
        match self {
            Self::Metric => 1.0,
            Self::Imperial => METRES_PER_FOOT,
        }
    }

    /// `m` or `ft`.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Metric => "m",
            Self::Imperial => "ft",
        }
    }

    /// The round lengths that a grid may step by, the finest first.
    #[cfg(feature = "app")]
    pub(crate) fn round_steps(self) -> [f64; 9] {
        match self {
            Self::Metric => [0.01, 0.05, 0.1, 0.5, 1.0, 5.0, 10.0, 50.0, 100.0],
            Self::Imperial => [0.25, 1.0, 3.0, 6.0, 12.0, 60.0, 120.0, 600.0, 3000.0].map(|it| it * METRES_PER_INCH),
        }
    }

    /// How many steps of a grid lie between its stronger lines.
    #[cfg(feature = "app")]
    pub(crate) fn steps_in_a_block(self, step: f64) -> f64 {
        if self == Self::Imperial && step < METRES_PER_FOOT / 1.5 { INCHES_PER_FOOT } else { 10.0 }
    }
}
