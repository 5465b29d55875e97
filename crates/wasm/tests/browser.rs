//! The bindings and the painter, in a real browser.

use batten_scene::{Ink, Mark, Panel, Role, Space, Stage};
use batten_wasm::library::{curves, files};
use batten_wasm::player::{Player, painter};
use glam::{DVec2, DVec3};
use js_sys::{JSON, Reflect};
use wasm_bindgen::prelude::*;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

wasm_bindgen_test_configure!(run_in_browser);

fn js(json: &str) -> JsValue {
    JSON::parse(json).unwrap()
}

fn field(value: &JsValue, key: &str) -> JsValue {
    Reflect::get(value, &key.into()).unwrap()
}

const LEE: &str =
    r#"{"degree": 3, "knots": [0, 0, 0, 0, 1, 4, 4, 4, 4], "points": [[1], [2], [5], [4], [1]]}"#;

#[wasm_bindgen_test]
fn curves_cross_the_boundary_with_their_dimension() {
    assert_eq!(
        curves::polynomial(&js("[1, 2, 3]"), &js("[1, 4, 9]"), &js("[1.5]")),
        Ok(vec![2.25])
    );
    assert_eq!(curves::evaluate(&js(LEE), &js("[0, 4]"), &0.into()).unwrap().to_vec(), [1.0, 1.0]);
    let refined = curves::insert_knot(&js(LEE), &2.into(), &1.into()).unwrap();
    assert_eq!(JSON::stringify(&field(&field(&refined, "points"), "2")).unwrap(), "[3.5]");
}

#[wasm_bindgen_test]
fn a_failure_is_an_error_with_a_code() {
    let thrown =
        JsValue::from(curves::evaluate(&js(LEE), &js(r#"[1, "2"]"#), &0.into()).unwrap_err());
    assert!(thrown.is_instance_of::<js_sys::Error>());
    assert_eq!(
        (field(&thrown, "code"), field(&thrown, "message")),
        ("bad-argument".into(), r#"us[1] must be a number, but is "2""#.into())
    );
    assert_eq!(field(&files::read(b"0,0\n1,?\n2,2", "").unwrap_err().into(), "code"), "bad-file");
}

#[wasm_bindgen_test]
fn a_player_sends_its_step_as_plain_data() {
    let mut player = Player::new("lesson=de-casteljau&example=kerwin").unwrap();
    player.go(1.0, false);
    let view = player.step_view().unwrap();
    assert_eq!(
        (field(&view, "index"), field(&view, "caption")),
        (1.into(), "Go 0.5 of the way from b0^0 to b1^0. That is b1^1.".into())
    );
}

#[wasm_bindgen_test]
fn the_painter_puts_each_ink_where_it_belongs_at_any_pixel_ratio() {
    let document = web_sys::window().unwrap().document().unwrap();
    let canvas: HtmlCanvasElement = document.create_element("canvas").unwrap().unchecked_into();
    let mut palette = vec!["#ffffff".to_owned(); Ink::NAMES.len()];
    palette[Role::Result.ink().index()] = "#0000ff".to_owned();
    palette[Role::Active.ink().index()] = "#ff0000".to_owned();
    let (corner, middle) = (DVec3::new(1.0, 1.0, 0.0), DVec3::new(0.5, 0.5, 0.0));
    let marks = [
        Mark::line("line", vec![DVec3::ZERO, corner], Role::Result),
        Mark::point("point", DVec3::X, Role::Active),
    ];
    let mut stage = Stage::default();
    stage.resize(DVec2::new(300.0, 200.0));
    stage.show(
        vec![
            marks
                .into_iter()
                .fold(Panel::new(Space::Plane).showing([DVec3::ZERO, corner]), Panel::with),
        ],
        false,
    );

    for ratio in [1.0, 2.5] {
        painter::paint(&canvas, &stage.draw(None), &palette, ratio, false).unwrap();
        assert_eq!(
            (f64::from(canvas.width()), f64::from(canvas.height())),
            (300.0 * ratio, 200.0 * ratio)
        );
        let context: CanvasRenderingContext2d =
            canvas.get_context("2d").unwrap().unwrap().unchecked_into();
        let colour = |point: DVec3| {
            let pixel = (stage.pixel_of(point).unwrap() * ratio).floor();
            context.get_image_data(pixel.x, pixel.y, 1.0, 1.0).unwrap().data().to_vec()
        };
        assert_eq!(
            [colour(middle), colour(DVec3::X), colour(DVec3::Y)],
            [[0, 0, 255, 255], [255, 0, 0, 255], [255; 4]]
        );
    }
}
