//! Where the player is cut, besides at the door of each lesson.

/// A part that holds a feature. It has the functions named here, and whatever only they reach.
pub struct Feature {
    pub name: &'static str,
    /// Earlier features that it builds on.
    pub bases: &'static [&'static str],
    /// Exports, by their names in JavaScript.
    pub exports: &'static [&'static str],
    /// Functions, by a piece of their paths in Rust.
    pub paths: &'static [&'static str],
    /// A lesson that reaches a function with this piece in its path is loaded with the feature.
    pub sign: Option<&'static str>,
}

const NOTHING: Feature = Feature { name: "", bases: &[], exports: &[], paths: &[], sign: None };

pub const FEATURES: &[Feature] = &[
    Feature {
        name: "practice",
        exports: &["player_answer", "player_hint", "player_reveal", "player_practiceView"],
        paths: &["batten_lessons::exercise::", "Player>::practise", "Player>::begin"],
        ..NOTHING
    },
    Feature {
        name: "files",
        exports: &[
            "lessons",
            "player_load",
            "player_paintStill",
            "player_product",
            "player_svg",
            "player_tableFiles",
            "thumbnail",
        ],
        ..NOTHING
    },
    Feature {
        name: "sheets",
        bases: &["practice", "files"],
        exports: &[
            "blankSubmission",
            "checkSheet",
            "compactSubmission",
            "csv",
            "longestSubmission",
            "mark",
            "newExercise",
            "newSheet",
            "openExercise",
            "player_inputFields",
            "player_work",
            "printed",
            "readSheet",
            "readSubmission",
            "topics",
        ],
        ..NOTHING
    },
    Feature {
        name: "solid",
        paths: &["batten_scene::depth::", "Plot::draw_surfaces", "Painter::surfaces"],
        sign: Some("Mark>::surface"),
        ..NOTHING
    },
    // The wording of panics, reading a number of many digits, and the sine of a huge angle.
    Feature {
        name: "rare",
        paths: &[
            "core::result::unwrap_failed",
            "core::str::slice_error_fail",
            "console_error_panic_hook::hook",
            "dec2flt::decimal_seq",
            "dec2flt::lemire",
            "rem_pio2_large",
        ],
        ..NOTHING
    },
];

/// The static that pairs each lesson's id with the function that leads to it.
pub const DOORS: &str = "batten_lessons::registry::DOORS";

/// The function of a lesson that leads to its questions, which are a part of their own.
pub const QUESTIONS: &str = "script::Numbered>::questions";

/// The export through which a stub asks the page for a part.
pub const LOADER: &str = "needPart";
