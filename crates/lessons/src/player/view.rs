//! What the page shows, as plain data. Fields whose names end in `html` are safe markup; every
//! other string is plain text.

use super::Player;
use crate::input::{Control, Kind, Value};
use crate::{Info, Phase};
use batten_scene::number::{exact, round_unit, snap};
use batten_scene::{Space, Typesetter};

/// Declares types that are sent to JavaScript, with their TypeScript declarations.
macro_rules! views {
    ($($item:item)*) => {$(
        #[derive(Debug, Clone, PartialEq, serde::Serialize)]
        #[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
        #[serde(rename_all = "camelCase")]
        $item
    )*};
}
pub(crate) use views;

views! {
    /// One entry of a menu.
    pub struct Entry {
        pub id: String,
        pub title: String,
    }

    pub struct LessonView {
        pub info: Info,
        pub introduction_html: String,
        pub prompts_html: Vec<String>,
        /// The example that each prompt opens.
        pub prompt_examples: Vec<String>,
        pub presets: Vec<Entry>,
        pub goals: Vec<Entry>,
    }

    /// What changes from step to step, apart from the tables.
    pub struct StepView {
        pub lesson: String,
        pub index: usize,
        pub last: usize,
        /// The furthest step that may be gone to now.
        pub reach: usize,
        pub phases: Vec<Phase>,
        pub caption: String,
        pub caption_html: String,
        pub formulas_html: Vec<String>,
        pub code_html: Vec<String>,
        pub line: Option<usize>,
        /// The height, in CSS pixels, that the panels under the main one would like.
        pub extra_height: f64,
        pub solid: bool,
    }

    /// A long computation that the step shows.
    pub struct WorkView {
        pub title: String,
        pub done: usize,
        pub total: usize,
        pub cancelled: bool,
    }

    pub struct TableView {
        pub title_html: String,
        pub headings_html: String,
        pub rows_html: Vec<String>,
    }

    pub struct InputsView {
        pub controls: Vec<ControlView>,
        /// The example that the inputs equal, if any.
        pub preset: Option<String>,
        pub problem: Option<String>,
        pub notes: Vec<String>,
        pub can_undo: bool,
        pub can_redo: bool,
        pub can_add: bool,
        pub can_remove: bool,
        /// Whether an example or a file may replace all the inputs.
        pub replaceable: bool,
        /// Whether the student has panned or zoomed.
        pub view_chosen: bool,
        pub digits: usize,
    }

    pub struct ControlView {
        pub key: String,
        pub name: String,
        pub label_html: String,
        pub rare: bool,
        pub locked: bool,
        pub value: String,
        pub widget: Widget,
    }

    #[serde(tag = "kind")]
    pub enum Widget {
        Field { wide: bool },
        Slider { min: f64, max: f64, step: f64 },
        Choice { options: Vec<Entry> },
        Switch,
        Points { symbol: String, across: Option<usize>, columns: Vec<String>, rows: Vec<Vec<String>>, dimensions: Vec<usize>, resizable: bool },
    }
}

impl Entry {
    pub(crate) fn new(id: &str, title: &str) -> Self {
        Self { id: id.to_owned(), title: title.to_owned() }
    }
}

impl TableView {
    pub(crate) fn new(table: &batten_scene::Table, setter: &Typesetter) -> Self {
        let rows_html = table.rows.iter().map(|row| setter.row(row)).collect();
        Self {
            title_html: setter.prose(&table.title),
            headings_html: setter.headings(table),
            rows_html,
        }
    }
}

impl Player {
    pub(super) fn typesetter(&self) -> Typesetter<'_> {
        Typesetter::for_step(&self.step, self.digits)
    }

    pub fn lesson_view(&self) -> LessonView {
        let (lesson, setter) = (self.lesson(), Typesetter::new(self.digits));
        LessonView {
            info: lesson.info,
            introduction_html: setter.prose(lesson.introduction),
            prompts_html: lesson.prompts.iter().map(|prompt| setter.prose(prompt.text)).collect(),
            prompt_examples: lesson.prompts.iter().map(|prompt| prompt.preset.to_owned()).collect(),
            goals: lesson.goals.iter().map(|goal| Entry::new(goal.id, goal.title)).collect(),
            presets: lesson
                .presets()
                .iter()
                .map(|preset| Entry::new(preset.id, preset.title))
                .collect(),
        }
    }

    pub fn step_view(&self) -> StepView {
        let (step, setter) = (&self.step, self.typesetter());
        StepView {
            lesson: self.lesson().info.id.to_owned(),
            index: self.index,
            reach: self.reach(),
            last: self.run().last(),
            phases: self.run().phases().to_vec(),
            caption: setter.plain(&step.caption),
            caption_html: setter.prose(&step.caption),
            formulas_html: step.formulas.iter().map(|formula| setter.formula(formula)).collect(),
            code_html: step.code.iter().map(|line| setter.prose(line)).collect(),
            line: step.line,
            extra_height: self.stage.extra_height(),
            solid: self.stage.space() == Some(Space::Solid),
        }
    }

    pub fn table_views(&self) -> Vec<TableView> {
        let setter = self.typesetter();
        self.step.tables.iter().map(|table| TableView::new(table, &setter)).collect()
    }

    pub fn inputs_view(&self) -> InputsView {
        let preset =
            self.lesson().presets().into_iter().find(|preset| preset.inputs == *self.inputs());
        InputsView {
            controls: self
                .controls()
                .iter()
                .filter_map(|control| {
                    Some(control_view(
                        control,
                        self.inputs().get(control.key)?,
                        self.is_locked(control.key),
                    ))
                })
                .collect(),
            preset: preset.map(|preset| preset.id.to_owned()),
            problem: self.problem().map(ToString::to_string),
            notes: self.run().notes().to_vec(),
            can_undo: self.document.can_undo(),
            can_redo: self.document.can_redo(),
            can_add: self.main_points().is_some(),
            can_remove: self.selected_point().is_some(),
            replaceable: self.is_replaceable(),
            view_chosen: self.stage.camera().is_some(),
            digits: self.digits,
        }
    }
}

fn control_view(control: &Control, value: &Value, locked: bool) -> ControlView {
    let widget = match (&control.kind, value) {
        (Kind::Slider { range, whole, .. }, _) => slider(*range.start(), *range.end(), *whole),
        (Kind::Choice(options), _) => Widget::Choice {
            options: options.iter().map(|(id, title)| Entry::new(id, title)).collect(),
        },
        (Kind::Switch, _) => Widget::Switch,
        (Kind::Points { symbol, lone, counts, dimensions }, Value::Points(points)) => {
            Widget::Points {
                symbol: (*symbol).to_owned(),
                across: control.across,
                columns: [if points.dimension == 1 { *lone } else { "x" }, "y", "z"]
                    [..points.dimension]
                    .iter()
                    .map(|&name| name.to_owned())
                    .collect(),
                rows: points
                    .list
                    .iter()
                    .map(|point| (0..points.dimension).map(|axis| exact(point[axis])).collect())
                    .collect(),
                dimensions: dimensions.clone().collect(),
                resizable: counts.start() < counts.end(),
            }
        }
        (kind, _) => Widget::Field { wide: *kind != Kind::Number },
    };
    let value = match value {
        Value::Points(_) => String::new(),
        Value::Numbers(_) => value.text().replace(',', "  "),
        _ => value.text(),
    };
    ControlView {
        key: control.key.to_owned(),
        name: control.name(),
        label_html: Typesetter::new(6).prose(control.label),
        rare: control.rare,
        locked,
        value,
        widget,
    }
}

/// A slider with round stops, which lie within the range.
fn slider(min: f64, max: f64, whole: bool) -> Widget {
    if whole || !(max - min).is_normal() || max < min {
        return Widget::Slider { min, max, step: 1.0 };
    }
    let step = round_unit((max - min) / 200.0);
    let first = snap(min, step);
    Widget::Slider {
        min: if first < min { snap(first + step, step) } else { first },
        max,
        step: snap(step, step),
    }
}
