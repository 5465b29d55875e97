use batten_scene::markup::{column, literal, num, operand, tie, tuple};
use batten_scene::{Cell, Role, Step, Table, Typesetter};
use glam::DVec3;

fn text_of(html: &str) -> String {
    let xml = format!("<p>{html}</p>");
    let document = roxmltree::Document::parse(&xml).unwrap();
    document.descendants().filter(|node| node.is_text()).filter_map(|node| node.text()).collect()
}

#[test]
fn scripts_and_fractions_become_mathml() {
    let html = Typesetter::new(6).formula(r"b_12^[r] = \frac[-1][2]");
    assert!(
        html.contains("<msubsup><mi>b</mi><mn>12</mn><mrow><mi>r</mi></mrow></msubsup>"),
        "{html}"
    );
    assert!(html.contains(r#"<mfrac><mrow><mo form="prefix">−</mo><mn>1</mn></mrow>"#), "{html}");
}

#[test]
fn a_formula_can_wrap_before_a_relation_or_a_sum_but_not_inside_brackets() {
    let html = Typesetter::new(6).formula("a = (b + c) d - e");
    assert_eq!(html.matches("<math").count(), 3);
    assert_eq!(text_of(&html), "a=(b+c)d−e");
}

#[test]
fn the_reader_chooses_the_digits() {
    let source = format!("{} and ${}$", num(1.0 / 3.0), operand(-2e-9 / 3.0));
    assert_eq!(Typesetter::new(3).plain(&source), "0.333 and (−6.67×10^−10)");
    assert!(Typesetter::new(15).plain(&source).starts_with("0.333333333333333 "));
}

#[test]
fn rounding_noise_beside_a_real_coordinate_is_zero() {
    let point = DVec3::new(1e-17, 2.5, 0.0);
    assert_eq!(Typesetter::new(6).plain(&tuple(point, 2)), "(0, 2.5)");
    assert_eq!(text_of(&Typesetter::new(6).formula(&column(point, 3))), "[02.50]");
}

#[test]
fn users_text_stays_text() {
    let hostile = "<img src=x onerror='a()'> $\\frac$ & \"q\"";
    assert_eq!(text_of(&Typesetter::new(6).prose(&literal(hostile))), hostile);
}

#[test]
fn one_tint_colours_the_term_and_the_cell() {
    let step = Step::new("").tint("b", Role::Active);
    let setter = Typesetter::for_step(&step, 6);
    let tied = r#"data-tie="b" data-ink="active""#;
    assert!(setter.formula(&tie("b", "b_0")).contains(tied));
    assert!(setter.row(&[Cell::index(0), Cell::number(1.0).tie("b")]).contains(tied));
}

#[test]
fn exported_fields_have_every_digit_and_a_column_for_each_coordinate() {
    let row = |i, known| {
        vec![Cell::index(i), Cell::point(DVec3::new(0.1 + 0.2, -1.0, 0.0), 2).once(known)]
    };
    let table = Table::new("", ["$i$", "$d_i$"]).rows([row(0, true), row(1, false)]);
    assert_eq!(
        Typesetter::new(4).fields(&table),
        [["i", "di x", "di y"], ["0", "0.30000000000000004", "-1"], ["1", "", ""]]
    );
}

#[test]
fn a_panel_is_described_by_its_kind_its_span_and_its_named_marks() {
    use batten_scene::{Mark, Panel, Space};
    let corner = DVec3::new(4.0, 2.0, 0.0);
    let panel =
        Panel::new(Space::Graph).title("Error").axes("$u$", "").showing([DVec3::ZERO, corner]);
    let plain = |panel: &Panel| Typesetter::new(3).plain(&panel.description());
    assert_eq!(plain(&panel), "Graph “Error”, u from 0 to 4, y from 0 to 2, empty.");
    let panel = panel
        .with(Mark::line("c", vec![DVec3::ZERO, corner], Role::Result).legend("chord"))
        .with(Mark::point("p", corner / 3.0, Role::Given).label("$P$"))
        .with(Mark::point("q", corner, Role::Given));
    assert!(plain(&panel).ends_with(": chord; P at (1.33, 0.667); 1 other mark."));
}
