//! A page in millimetres as SVG, with a group for each layer.

use super::plan::{FONT_SIZE, Item, Layer, Page};
use batten_geometry::DVec2;

pub fn svg(page: &Page) -> String {
    // Eight digits of the page's size.
    let decimals = (7.0 - page.size.max_element().log10().floor()).clamp(0.0, 30.0) as usize;
    let number = |value: f64| format!("{value:.decimals$}");
    let place = |point: DVec2| [point.x, page.size.y - point.y].map(number);
    let [width, height, pen, thin, dash] =
        [page.size.x, page.size.y, page.pen, 0.6 * page.pen, 8.0 * page.pen].map(number);
    let mut out = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}">"#
    );
    let line = |colour: &str, width: &str| {
        format!(r#"fill="none" stroke="{colour}" stroke-width="{width}""#)
    };
    let groups = [
        (Layer::Bend, "bend", format!(r#"{} stroke-dasharray="{dash}""#, line("blue", &thin))),
        (Layer::Mark, "mark", line("red", &pen)),
        (Layer::Cut, "cut", line("black", &pen)),
        (Layer::Label, "label", r#"font-family="Helvetica, Arial, sans-serif""#.to_owned()),
    ];
    for (wanted, id, style) in groups {
        out += &format!("\n<g id=\"{id}\" {style}>\n");
        for item in &page.items {
            match item {
                Item::Path { layer, points, closed } if *layer == wanted => {
                    let points: Vec<String> = points.iter().map(|&p| place(p).join(",")).collect();
                    let tag = if *closed { "polygon" } else { "polyline" };
                    out += &format!("<{tag} points=\"{}\"/>\n", points.join(" "));
                }
                Item::Text { at, height, text } if wanted == Layer::Label => {
                    let ([x, y], size) = (place(*at), number(FONT_SIZE * height));
                    out +=
                        &format!("<text x=\"{x}\" y=\"{y}\" font-size=\"{size}\">{text}</text>\n");
                }
                _ => {}
            }
        }
        out += "</g>";
    }
    out + "\n</svg>\n"
}
