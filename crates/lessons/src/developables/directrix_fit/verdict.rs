//! Whether the search helped, judged by more than the measure that it minimised.

use super::Fitting;
use super::fitting::CODE;
use crate::prelude::*;

/// A distance has really changed if it has done so by more than this share.
const REAL: f64 = 0.1;
/// The end of the plate is spoiled if its gap opens by more than this many degrees.
const TWISTED: f64 = 5.0;
/// An opening of fewer degrees than this is not worth a mention.
const SLIGHT: f64 = 0.01;

impl Fitting {
    /// What the search has made worse, apart from folding the plate.
    fn harms(&self) -> Vec<String> {
        let (before, after) = (self.distance(), self.refined_distance());
        let mut harms = Vec::new();
        if self.largest(after) > (1.0 + REAL) * self.largest(before) {
            harms.push(format!("the largest distance grew to {}", about(self.largest(after))));
        } else if self.tidy(after.rms) > (1.0 + REAL) * before.rms {
            harms.push(format!("the RMS distance grew to {}", about(after.rms)));
        }
        harms.extend(self.twist(TWISTED));
        harms
    }

    /// The gap at the end, if it has opened by more than so many degrees.
    fn twist(&self, degrees: f64) -> Option<String> {
        let gap = self.gap(self.refined());
        let written = if gap < 100.0 { about(gap) } else { num(gap.round()) };
        (gap > self.gap(self.surface()) + degrees)
            .then(|| format!("the last generator is {written}° off its ruling"))
    }

    fn judgement(&self) -> String {
        const SAME: &str = "It made no real difference";
        let [before, after] = [self.distance(), self.refined_distance()].map(|d| self.tidy(d.rms));
        let [first, least] = self.sampled();
        if before == 0.0 {
            return format!("{SAME}: the edges lay on the surface, so there was nothing to gain");
        }
        if least >= first {
            return format!("{SAME}: it found no nearer surface");
        }
        let [folded, folds] =
            [self.surface(), self.refined()].map(|surface| self.trace.fold(surface).is_some());
        let mut harms = self.harms();
        let spoiled = !harms.is_empty() || (folds && !folded);
        if folds {
            let when = if folded { "still" } else { "now" };
            harms.insert(0, format!("it {when} folds at the marked point"));
        }
        let harms = harms.join(", and ");
        if spoiled {
            return format!("It lowered its own measure but spoiled the plate: {harms}");
        }
        if folds && least < (1.0 - REAL) * first {
            return format!("It lowered its own measure but left the plate spoiled: {harms}");
        }
        if folds {
            return format!("{SAME}: {harms}");
        }
        let change = format!("from {} to {}", about(before), about(after));
        if after > (1.0 - REAL) * before && !folded {
            return format!("{SAME}: the RMS distance changed by less than {}%", num(100.0 * REAL));
        }
        let though =
            self.twist(SLIGHT).map(|twist| format!(", though {twist}")).unwrap_or_default();
        let fold = if folded { "no longer folds" } else { "does not fold" };
        format!("It helped: the RMS distance went {change} and the plate {fold}{though}")
    }

    pub(super) fn verdict(&self) -> Step {
        let state = self.refining.state();
        let step = Step::new(match self.refining.is_over() {
            true => format!("{}. {state}.", self.judgement()),
            false => format!("{state}, so it is too early to say whether it helps."),
        });
        let [before, now] = self.sampled();
        let table = self.comparison(
            "Measured more finely",
            &[
                ("aligned", self.surface(), self.distance()),
                ("refined", self.refined(), self.refined_distance()),
            ],
        );
        step.formula(format!(r#""sampled RMS" = {} → {}"#, num(before), num(now)))
            .code(CODE, None)
            .table(table)
    }
}
