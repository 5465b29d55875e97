//! What a practising student is asked.

use super::{Family, Move, Ship};
use crate::kit::numbers::list;
use crate::prelude::*;
use batten_geometry::hull::Ordinate;

/// The most rows that a student is asked to add up.
const BY_HAND: usize = 11;

fn ask_view(family: Family) -> Question {
    let planes =
        ["upright planes across the ship", "upright planes along the ship", "level planes"];
    let views = [
        "The body plan, from ahead",
        "The sheer plan, from the side",
        "The half-breadth plan, from above",
    ];
    let prompt = format!(
        "The {} are cut by {}. Which view shows their true shape?",
        family.name(),
        planes[family as usize]
    );
    Question::choice(family.name(), prompt, views.map(Into::into).to_vec(), family as usize)
        .hint("A flat curve shows its true shape when you look straight at its plane.")
}

impl Ship {
    pub(super) fn ask(&self, at: Move) -> Option<Question> {
        let afloat = &self.afloat;
        let short = afloat.ordinates.len() <= BY_HAND;
        match at {
            Move::Planes(family) => Some(ask_view(family)),
            Move::Area(i @ 1..=2) => self.ask_area(i),
            Move::Multipliers if self.is_plain() && afloat.ordinates.len() > 3 => Some(
                Question::count(
                    "multiplier",
                    "In Simpson’s rule along the ship, what multiplier does the third area get?",
                    2.0,
                )
                .hint("Each parabola takes three areas, with the multipliers 1, 4, 1.")
                .hint("The third area ends one parabola and starts the next.")
                .slip(1.0, "It belongs to two parabolas, and counts in both."),
            ),
            Move::Volume if short => Some(self.ask_integral(
                "volume",
                "What is the displaced volume ∇?",
                |row| row.area,
            )),
            Move::Lcb if short => {
                Some(self.ask_centre("lcb", "buoyancy", |row| row.area, afloat.lcb))
            }
            Move::Waterplane if short => {
                let breadths = list(&self.sheet(|row| row.breadth).values);
                let prompt = format!(
                    "The full breadths at the waterline are {breadths}. What is the area of the waterplane?"
                );
                Some(self.ask_integral("waterplane", &prompt, |row| row.breadth))
            }
            Move::Lcf if short => {
                Some(self.ask_centre("lcf", "flotation", |row| row.breadth, afloat.lcf))
            }
            Move::Bm => Some(self.ask_bm()),
            Move::Block => Some(self.ask_block()),
            _ => None,
        }
    }

    fn ask_area(&self, i: usize) -> Option<Question> {
        let ((ys, gap), area) = (self.simpson_offsets(i)?, self.ordinate(i)?.area);
        let prompt = format!(
            "From the keel to the waterline, station {i} has the half-breadths {}, at heights {} apart. By Simpson’s rule, what is its immersed area?",
            list(&ys),
            num(gap)
        );
        let question = Question::number(format!("A{i}"), prompt, area)
            .hint("Use the multipliers 1, 4, 2, 4, 1, and remember that the ship has two sides.")
            .hint(format!(
                r"$A = 2 * \frac[{}][3] (y_0 + 4 y_1 + 2 y_2 + 4 y_3 + y_4)$.",
                num(gap)
            ));
        Some(question.slip(area / 2.0, "That is one side only."))
    }

    fn ask_integral(
        &self,
        id: &'static str,
        prompt: &str,
        value: fn(&Ordinate) -> f64,
    ) -> Question {
        let term =
            |row: &Ordinate| (row.station.filter(|_| id == "volume"), row.weight, value(row));
        let terms: Vec<_> = self.afloat.ordinates.iter().map(term).collect();
        let right: f64 = terms.iter().map(|(_, weight, value)| weight * value).sum();
        Question::number(
            id,
            format!("{prompt} The spacing is $h = {}$.", num(self.spacing())),
            right,
        )
        .hint("Multiply each by its Simpson’s multiplier, SM, and add up the products.")
        .hint("Then multiply the sum by $h / 3$.")
        .slip(self.sheet(value).sum(), "That is the sum of the products. Multiply it by $h / 3$.")
        .slip(3.0 * right, "The factor is $h / 3$, not $h$.")
        .slip(2.0 * right, "These values are for both sides already.")
        .follows(move |work| {
            let own = |station: Option<usize>, value| {
                station.map_or(value, |i| work.number(&format!("A{i}"), value))
            };
            terms.iter().map(|&(station, weight, value)| weight * own(station, value)).sum()
        })
    }

    fn ask_centre(
        &self,
        id: &str,
        name: &str,
        value: fn(&Ordinate) -> f64,
        right: f64,
    ) -> Question {
        let (sheet, middle, h) = (self.sheet(value), self.amidships(), self.spacing());
        let prompt = format!(
            "Amidships is at $x = {}$, and the stations lie {} spacings of $h = {}$ from it. What is the $x$ of the centre of {name}?",
            num(middle),
            list(&sheet.levers),
            num(h)
        );
        Question::number(id, prompt, right)
            .scale(h)
            .hint("Multiply each product by its lever, with its sign, and add up these moments.")
            .hint(
                "Divide by the sum of the products, multiply by $h$, and add the $x$ of amidships.",
            )
            .slip(right - middle, "That is measured from amidships. Add its $x$.")
            .slip(middle + (right - middle) / h, "The levers are in spacings, so multiply by $h$.")
    }

    fn ask_bm(&self) -> Question {
        let (inertia, volume) = (self.afloat.inertia, self.afloat.volume);
        let prompt = |also: &str| {
            format!(
                "The waterplane’s second moment about the centreline is $I = {}${also}. How high is the metacentre above the centre of buoyancy?",
                num(inertia)
            )
        };
        Question::number("bm", prompt(&format!(", and $∇ = {}$", num(volume))), self.afloat.bm)
            .on_paper(vec!["volume".into()], prompt(""))
            .hint("A wide waterplane steadies a ship, and a large volume dilutes the effect.")
            .hint(r#"$"BM" = I / ∇$."#)
            .slip(self.afloat.bm + self.afloat.kb, "That is KM, its height above the baseline.")
            .follows(move |work| inertia / work.number("volume", volume))
    }

    fn ask_block(&self) -> Question {
        let afloat = &self.afloat;
        let (right, volume) = (afloat.block_coefficient, afloat.volume);
        let prompt = format!(
            "The waterplane is {} long and {} wide, and the keel is {} below it. What is the block coefficient?",
            num(afloat.waterline_length),
            num(afloat.waterline_beam),
            num(afloat.immersed_depth)
        );
        Question::number("block", prompt, right)
            .hint("Compare the displaced volume with that of a box of these sizes.")
            .hint(r"$C_B = ∇ / (L \, B \, T)$.")
            .slip(1.0 / right, "Divide the hull by the box, not the box by the hull.")
            .follows(move |work| right * work.number("volume", volume) / volume)
    }
}
