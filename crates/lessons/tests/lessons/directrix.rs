use crate::support::*;

#[test]
fn the_strake_shows_the_generator_and_sensitivity_that_scipy_finds() {
    let link = "lesson=directrix&example=strake";
    let carried = end_of(link, "carry");
    let last: Vec<f64> = ["g x", "g y", "g z"].map(|axis| column(&carried, axis)[1]).to_vec();
    all_close(&last, &[0.0, 0.2563413291, 0.9665863247], 1e-10);
    let player = open(link);
    let sensitivities = player.run().step(player.run().phase("align").unwrap().start + 1);
    all_close(&column(&sensitivities, "d z")[2..3], &[-0.278715], 5e-7);
}

#[test]
fn the_moebius_strip_closes_in_every_family() {
    for family in ["b-spline", "beta", "catmull-rom"] {
        let last = end_of(&format!("lesson=directrix&example=moebius&family={family}"), "align");
        let gaps = column(&last, "Radians");
        assert!(gaps[0].abs() > 0.01 && gaps[gaps.len() - 1].abs() < 1e-6, "{family}: {gaps:?}");
        assert!(text(&last).contains("a Möbius strip"), "{family}");
    }
    assert!(!text(&end_of("lesson=directrix&example=moebius", "align")).contains("narrower"));
}

#[test]
fn a_flat_plate_says_why_it_cannot_be_aligned() {
    let link = "lesson=directrix&example=flat";
    let last = end_of(link, "align");
    assert!(text(&last).contains("The directrix is straight"));
    all_close(&column(&last, "Moved by"), &[0.0; 5], 0.0);
    assert!(text(&end_of(link, "regression")).contains("no edge of regression"));
}

#[test]
fn a_plate_is_told_whether_it_reaches_its_edge_of_regression() {
    // The parabola y = x²/2, flat in its plane: its least radius of curvature is 1.
    let edge = |width: f64| {
        let points = "points=-1,0.5,0;0,-0.5,0;1,0,0;2,2,0&mobilities=0,1,1,0";
        text(&end_of(&format!("lesson=directrix&{points}&start=90&width={width}"), "regression"))
    };
    assert!(edge(0.99).contains("stays clear") && edge(1.01).contains("reaches it"));
    assert!(text(&end_of("lesson=directrix&example=fold", "regression")).contains("reaches it"));
}

#[test]
fn a_bad_directrix_is_named() {
    let four = "lesson=directrix&mobilities=0,1,1,0";
    assert!(problem(&format!("{four}&points=0,0;1,1;0,1;1,0")).contains("back at t = 0.500"));
    assert!(problem(four).contains("6 mobilities"));
    assert!(problem("lesson=directrix&width=0").contains("half-width"));
}
