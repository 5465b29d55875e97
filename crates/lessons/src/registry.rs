//! The one list of lessons, which feeds the menu, the library and the tests.

use crate::problem::{Problem, Result};
use crate::{
    Info, Lesson, developables, fitting, integration, piecewise, polynomials, ships, splines,
    surfaces,
};
use batten_formats::number::excerpt;

const CHAPTERS: &[&[&Lesson]] = &[
    polynomials::LESSONS,
    piecewise::LESSONS,
    splines::LESSONS,
    fitting::LESSONS,
    integration::LESSONS,
    surfaces::LESSONS,
    ships::LESSONS,
    developables::LESSONS,
];

const COUNT: usize = {
    let (mut count, mut chapter) = (0, 0);
    while chapter < CHAPTERS.len() {
        count += CHAPTERS[chapter].len();
        chapter += 1;
    }
    count
};

/// Every lesson, in the order of the course. Code that names this links them all; the site goes
/// through [`find`].
pub const LESSONS: [&Lesson; COUNT] = {
    let mut lessons = [CHAPTERS[0][0]; COUNT];
    let (mut filled, mut chapter, mut within) = (0, 0, 0);
    while filled < COUNT {
        if within < CHAPTERS[chapter].len() {
            lessons[filled] = CHAPTERS[chapter][within];
            (filled, within) = (filled + 1, within + 1);
        } else {
            (chapter, within) = (chapter + 1, 0);
        }
    }
    lessons
};

/// The menu. It is copied out at compile time, so that listing the lessons does not link them.
pub const CATALOGUE: [Info; COUNT] = {
    let (mut infos, mut i) = ([LESSONS[0].info; COUNT], 0);
    while i < COUNT {
        infos[i] = LESSONS[i].info;
        i += 1;
    }
    infos
};

type Door = fn() -> &'static Lesson;

fn door<const I: usize>() -> &'static Lesson {
    const { LESSONS[I % COUNT] }
}

macro_rules! doors {
    ($($i:literal)*) => { [$(door::<$i> as Door),*] };
}

/// Each lesson's id, and a function that is the only way to the lesson. The build cuts the
/// WebAssembly at these functions, so that a page downloads only the lessons that it shows.
static DOORS: [(&str, Door); COUNT] = {
    let doors = doors!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31);
    assert!(COUNT <= doors.len(), "list more numbers in `doors!`");
    let (mut pairs, mut i) = ([("", doors[0]); COUNT], 0);
    while i < COUNT {
        pairs[i] = (CATALOGUE[i].id, doors[i]);
        i += 1;
    }
    pairs
};

pub fn find(id: &str) -> Result<&'static Lesson> {
    // The optimiser must not see through the doors.
    let doors = std::hint::black_box(&DOORS[..]);
    doors.iter().find(|(known, _)| *known == id).map(|(_, door)| door()).ok_or_else(|| {
        let cause = if id.is_empty() {
            "No lesson is named".to_owned()
        } else {
            format!("There is no lesson “{}”", excerpt(id))
        };
        Problem::new(format!("{cause}. The lessons are: {}.", DOORS.map(|(id, _)| id).join(", ")))
    })
}
