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

/// Every lesson, in the order of the course.
#[used]
pub static LESSONS: [&Lesson; COUNT] = {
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

pub fn find(id: &str) -> Result<&'static Lesson> {
    LESSONS.into_iter().find(|lesson| lesson.info.id == id).ok_or_else(|| {
        let cause = if id.is_empty() {
            "No lesson is named".to_owned()
        } else {
            format!("There is no lesson “{}”", excerpt(id))
        };
        Problem::new(format!(
            "{cause}. The lessons are: {}.",
            CATALOGUE.map(|info| info.id).join(", ")
        ))
    })
}
