use batten_scene::drawing::Item;
use batten_scene::{Drawing, Grip, Ink, Mark, Motion, Orbit, Panel, Rect, Role, Space, Stage, svg};
use glam::{DVec2, DVec3};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn xy(x: f64, y: f64) -> DVec3 {
    DVec3::new(x, y, 0.0)
}

fn unit_square() -> Panel {
    Panel::new(Space::Plane).showing([xy(0.0, 0.0), xy(1.0, 1.0)])
}

fn staged(panel: Panel) -> Stage {
    let mut stage = Stage::default();
    stage.show(vec![panel], false);
    stage
}

fn circles(drawing: &Drawing) -> Vec<DVec2> {
    drawing
        .items
        .iter()
        .filter_map(
            |item| if let Item::Circle { centre, .. } = item { Some(*centre) } else { None },
        )
        .collect()
}

#[test]
fn geometry_keeps_its_aspect_ratio() {
    let stage = staged(unit_square());
    let diagonal = stage.pixel_of(xy(1.0, 1.0)).unwrap() - stage.pixel_of(xy(0.0, 0.0)).unwrap();
    assert!(diagonal.x > 100.0 && (diagonal.x + diagonal.y).abs() < 1e-9, "{diagonal}");
}

#[test]
fn a_new_point_slides_out_of_its_origin_and_back() {
    let with_point =
        unit_square().with(Mark::point("new", xy(1.0, 0.0), Role::Result).out_of([xy(0.0, 0.0)]));
    let mut stage = staged(unit_square());
    for figure in [with_point, unit_square()] {
        stage.show(vec![figure], true);
        stage.advance(0.5);
        assert!(
            circles(&stage.draw(None))[0].distance(stage.pixel_of(xy(0.5, 0.0)).unwrap()) < 1e-9
        );
        stage.advance(1.0);
    }
    assert!(circles(&stage.draw(None)).is_empty());
}

#[test]
fn a_curve_is_marked_where_it_leaves_and_returns() {
    let spike = vec![xy(0.0, 0.0), xy(0.1, 1e30), xy(0.9, 1e30), xy(1.0, 0.0)];
    let drawing = staged(unit_square().with(Mark::line("spike", spike, Role::Result))).draw(None);
    assert_eq!(
        drawing.items.iter().filter(|item| matches!(item, Item::Path { closed: true, .. })).count(),
        2
    );
}

#[test]
fn zooming_keeps_the_point_under_the_pointer() {
    let mut stage = staged(unit_square());
    let pointer = stage.pixel_of(xy(0.25, 0.75)).unwrap();
    stage.zoom(3.0, Some(pointer));
    assert!(stage.pixel_of(xy(0.25, 0.75)).unwrap().distance(pointer) < 1e-9);
    (0..2000).for_each(|_| stage.zoom(2.0, Some(pointer)));
    assert!(stage.camera().unwrap().window.is_usable());
}

#[test]
fn a_handle_in_a_solid_moves_with_the_pointer() {
    let mark =
        Mark::point("p", DVec3::splat(0.5), Role::Given).grip(Grip::new("points", 0, Motion::Free));
    let mut stage = staged(Panel::new(Space::Solid).showing([DVec3::ZERO, DVec3::ONE]).with(mark));
    stage.orbit(DVec2::new(40.0, -10.0));
    let (handle, pixels) = (stage.handles().remove(0), DVec2::new(30.0, -20.0));
    assert!(
        stage
            .pixel_of(DVec3::splat(0.5) + handle.shift(pixels))
            .unwrap()
            .distance(handle.pixel + pixels)
            < 1e-9
    );
}

/// The items, with surfaces as their line drawings.
fn flat_items(drawing: &Drawing) -> Vec<Item> {
    let flat = |item: &Item| match item {
        Item::Surfaces(shaded) => shaded.line_drawing(),
        other => vec![other.clone()],
    };
    drawing.items.iter().flat_map(flat).collect()
}

/// The point of the unit sphere at a longitude and a latitude, both in twenty-fourths of a turn.
fn on_ball(longitude: f64, latitude: f64) -> DVec3 {
    let [around, up] =
        [longitude, latitude].map(|angle| DVec2::from_angle((15.0 * angle).to_radians()));
    (around * up.x).extend(up.y)
}

fn ball() -> Mark {
    let points = (0..=24).flat_map(|i| (-6..=6).map(move |j| on_ball(i.into(), j.into())));
    Mark::surface("ball", points.collect(), 13, Role::Result)
}

fn seen_from(orbit: Orbit, marks: Vec<Mark>) -> Stage {
    let panel = Panel::new(Space::Solid).showing([DVec3::splat(-2.0), DVec3::splat(2.0)]);
    let mut stage = staged(marks.into_iter().fold(panel, Panel::with));
    stage.look_from(orbit);
    stage.advance(1.0);
    stage
}

/// The length, in the units of the figure, of the lines of a role that are and are not dimmed.
fn dimmed_and_clear(stage: &Stage, role: Role) -> [f64; 2] {
    let unit = stage.pixel_of(DVec3::ZERO).unwrap().distance(stage.pixel_of(DVec3::Z).unwrap());
    let mut lengths = [0.0; 2];
    for item in stage.draw(None).items {
        if let Item::Path { points, paint, .. } = item
            && paint.stroke == Some(role.ink())
        {
            lengths[usize::from(paint.opacity == 1.0)] +=
                points.windows(2).map(|pair| pair[0].distance(pair[1]) / unit).sum::<f64>();
        }
    }
    lengths
}

#[test]
fn a_line_is_dimmed_behind_a_surface_unless_that_is_faint() {
    let rod = |y: f64| Mark::line("rod", vec![xy(-2.0, y), xy(2.0, y)], Role::Error);
    for (surface, y, hidden) in
        [(ball(), 1.5, 2.0), (ball(), -1.5, 0.0), (ball().faint(), 1.5, 0.0)]
    {
        let [dimmed, clear] =
            dimmed_and_clear(&seen_from(Orbit::FRONT, vec![surface, rod(y)]), Role::Error);
        assert!(
            (dimmed - hidden).abs() < 0.08 && (dimmed + clear - 4.0).abs() < 1e-9,
            "{dimmed}, {clear}"
        );
    }
}

#[test]
fn a_curve_on_a_coarse_surface_is_not_hidden_by_its_facets() {
    // Seen from inside, the facets of half a ball lie in front of the true sphere.
    let points = (0..=12).flat_map(|i| (-6..=6).map(move |j| on_ball(i.into(), j.into())));
    let bowl = Mark::surface("bowl", points.collect(), 13, Role::Result);
    let arc = (5..=115).map(|k| on_ball(f64::from(k) / 10.0, 0.5)).collect();
    let mut stage = seen_from(Orbit::FRONT, vec![bowl, Mark::line("arc", arc, Role::Error)]);
    stage.zoom(3.0, stage.pixel_of(DVec3::ZERO));
    let [dimmed, clear] = dimmed_and_clear(&stage, Role::Error);
    assert!(dimmed == 0.0 && clear > 1.9, "{dimmed}, {clear}");
}

#[test]
fn the_line_drawing_of_a_ball_has_its_silhouette() {
    let stage = seen_from(Orbit { turn: 0.4, tilt: 0.0 }, vec![ball()]);
    let centre = stage.pixel_of(DVec3::ZERO).unwrap();
    let radius = centre.distance(stage.pixel_of(DVec3::Z).unwrap());
    let mut length = 0.0;
    for item in stage.draw(None).items {
        let Item::Surfaces(shaded) = item else { continue };
        for line in shaded.line_drawing() {
            let Item::Path { points, .. } = line else { panic!("{line:?}") };
            assert!(
                points.iter().all(|point| (point.distance(centre) / radius - 1.0).abs() < 0.02)
            );
            length += points[0].distance(points[1]) / radius;
        }
    }
    assert!(length > 5.0 && length < std::f64::consts::TAU, "{length}");
}

#[test]
fn a_map_keeps_its_colours_and_its_scale_in_svg() {
    let heights = ball().points.iter().map(|point| point.z).collect();
    let drawing =
        seen_from(Orbit::FRONT, vec![ball().mapped(heights, 1.0).legend("height")]).draw(None);
    let palette = Ink::NAMES.map(|name| {
        if name == "active" { "rgb(200, 0, 0)" } else { "rgb(100, 100, 100)" }.to_owned()
    });
    let document = svg::document(&drawing, &palette, "");
    // Two fifths of the way from the rule's colour to the active one: once in the key, and on the ball.
    assert!(
        document.matches("fill=\"rgb(140,60,60)\"").count() > 12 && document.contains("height")
    );
}

#[test]
fn a_drag_in_a_standard_view_leaves_the_third_coordinate_alone() {
    let grip = Grip::new("points", 0, Motion::Free);
    for (orbit, right, up) in [
        (Orbit::FRONT, DVec3::X, DVec3::Z),
        (Orbit::SIDE, DVec3::Y, DVec3::Z),
        (Orbit::TOP, DVec3::X, DVec3::Y),
    ] {
        let stage =
            seen_from(orbit, vec![Mark::point("p", DVec3::splat(0.3), Role::Given).grip(grip)]);
        let shift = stage.handles()[0].shift(DVec2::new(30.0, -40.0));
        assert!(shift.normalize().distance(right * 0.6 + up * 0.8) < 1e-12);
        assert_eq!(shift.dot(right.cross(up)), 0.0);
    }
}

fn any_coordinate() -> impl Strategy<Value = f64> {
    prop_oneof![8 => -1.0..1.0, 1 => prop::sample::select(vec![0.0, 1e300, -1e308, 1e-300, f64::NAN, f64::INFINITY])]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 96, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_marks_stay_on_the_canvas_with_labels_apart(
        points in prop::collection::vec(prop::array::uniform3(any_coordinate()).prop_map(DVec3::from), 1..12),
        space in prop::sample::select(vec![Space::Plane, Space::Solid, Space::Graph, Space::LogGraph, Space::LogLog]),
    ) {
        let mut panel = Panel::new(space).showing(points.clone());
        panel.add(Mark::line("line", points.clone(), Role::Result));
        panel.add(Mark::area("area", points.clone(), Role::Error));
        panel.add(Mark::surface("surface", points.clone(), 2, Role::Result));
        panel.add(Mark::surface("map", points.clone(), 3, Role::Result).mapped(points.iter().map(|point| point.x).collect(), 0.5));
        for (i, &point) in points.iter().enumerate() {
            panel.add(Mark::point(format!("p{i}"), point, Role::Given).label(format!("$p_{i}^2$")));
        }
        let drawing = staged(panel).draw(None);
        let canvas = Rect::new(-20.0, -20.0, drawing.size.x + 20.0, drawing.size.y + 20.0);
        let mut boxes: Vec<Rect> = Vec::new();
        for item in &flat_items(&drawing) {
            match item {
                Item::Surfaces(_) => prop_assert!(false, "a line drawing holds a surface"),
                Item::Path { points, .. } => prop_assert!(points.iter().all(|&point| canvas.contains(point)), "{points:?}"),
                Item::Circle { centre, .. } => prop_assert!(canvas.contains(*centre)),
                Item::Text(text) => {
                    prop_assert!(canvas.contains(text.at) && !boxes.iter().any(|other| other.overlaps(&text.bounds())));
                    boxes.push(text.bounds());
                }
            }
        }
        let document = svg::document(&drawing, &[], "<title> & \u{1}");
        prop_assert!(roxmltree::Document::parse(&document).is_ok() && !document.contains("NaN"));
    }
}

/// Seen from the front, a point at y = 1 is hidden if it is inside the triangle, which is at y = 0.
#[test]
fn a_triangle_of_any_shape_hides_just_what_is_behind_it() {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed, TestRunner};
    let corner = (-3.0..3.0, -3.0..3.0).prop_map(|(x, z)| DVec3::new(x, 0.0, z));
    let config =
        Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    let outcome = TestRunner::new(config).run(
        &(prop::array::uniform3(corner), -0.9..0.9f64),
        |([a, b, c], z)| {
            let cuts = [(a, b), (b, c), (c, a)].into_iter().filter(|(p, q)| (p.z < z) != (q.z < z));
            let xs: Vec<f64> = cuts
                .map(|(p, q)| (p.x + (q.x - p.x) * (z - p.z) / (q.z - p.z)).clamp(-1.0, 1.0))
                .collect();
            let hidden = if let [left, right] = xs[..] { (left - right).abs() } else { 0.0 };
            let triangle =
                Mark::surface("t", vec![a, b, c, c], 2, Role::Result).normals(vec![DVec3::Y; 4]);
            let rod = (-7..=7).map(|k| DVec3::new(f64::from(k) / 7.0, 1.0, z)).collect();
            let stage = seen_from(Orbit::FRONT, vec![triangle, Mark::line("r", rod, Role::Error)]);
            let pixel =
                1.0 / (stage.pixel_of(DVec3::X).unwrap() - stage.pixel_of(DVec3::ZERO).unwrap()).x;
            let [dimmed, clear] = dimmed_and_clear(&stage, Role::Error);
            // A stretch of under six pixels may be missed, and one at an end by half of that.
            let at_an_end = xs.iter().any(|x| x.abs() > 1.0 - 3.0 * pixel);
            let slack = if hidden < 6.0 * pixel || at_an_end { 6.0 } else { 0.5 };
            prop_assert!((dimmed - hidden).abs() <= slack * pixel, "{dimmed} for {hidden}");
            prop_assert!((dimmed + clear - 2.0).abs() < 1e-9);
            Ok(())
        },
    );
    outcome.unwrap();
}
