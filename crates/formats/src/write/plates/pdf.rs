//! Pages in millimetres as PDF, in plain ASCII and the standard Helvetica.

use super::plan::{FONT_SIZE, Item, Layer, Page};

const POINTS_PER_MILLIMETRE: f64 = 72.0 / 25.4;

fn contents(page: &Page) -> String {
    let mut out = format!("{0:.6} 0 0 {0:.6} 0 0 cm 1 j\n", POINTS_PER_MILLIMETRE);
    for item in &page.items {
        match item {
            Item::Path { layer, points, closed } => {
                let (grey, width, dash) = match layer {
                    Layer::Bend => (0.6, 0.6, "0.3 0.7"),
                    Layer::Fold => (0.0, 0.7, "1.2 0.8"),
                    _ => (0.0, 1.0, ""),
                };
                out += &format!("{grey} G {:.3} w [{dash}] 0 d\n", width * page.pen);
                for (k, point) in points.iter().enumerate() {
                    let operator = if k == 0 { 'm' } else { 'l' };
                    out += &format!("{:.3} {:.3} {operator}\n", point.x, point.y);
                }
                out += match (layer, closed) {
                    (Layer::Tab, _) => "0.87 g f 0 g\n",
                    (_, true) => "s\n",
                    (_, false) => "S\n",
                };
            }
            Item::Text { at, height, text } => {
                let text = text.replace('(', r"\(").replace(')', r"\)").replace('°', r"\260");
                let size = FONT_SIZE * height;
                out += &format!("BT /F {size:.2} Tf {:.3} {:.3} Td ({text}) Tj ET\n", at.x, at.y);
            }
        }
    }
    out
}

pub fn pdf(pages: &[Page]) -> String {
    let kids: Vec<String> = (0..pages.len()).map(|k| format!("{} 0 R", 4 + 2 * k)).collect();
    let mut objects = vec![
        "<< /Type /Catalog /Pages 2 0 R /ViewerPreferences << /PrintScaling /None >> >>".to_owned(),
        format!("<< /Type /Pages /Kids [{}] /Count {} >>", kids.join(" "), pages.len()),
        "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>".into(),
    ];
    for page in pages {
        let (size, stream) = (page.size * POINTS_PER_MILLIMETRE, contents(page));
        objects.push(format!(
            "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 {:.2} {:.2}] /Resources << /Font << /F 3 0 R >> >> /Contents {} 0 R >>",
            size.x,
            size.y,
            objects.len() + 2
        ));
        objects.push(format!("<< /Length {} >>\nstream\n{stream}\nendstream", stream.len()));
    }
    let count = objects.len() + 1;
    let (mut out, mut index) =
        ("%PDF-1.6\n".to_owned(), format!("xref\n0 {count}\n0000000000 65535 f \n"));
    for (number, object) in (1..).zip(&objects) {
        index += &format!("{:010} 00000 n \n", out.len());
        out += &format!("{number} 0 obj\n{object}\nendobj\n");
    }
    format!(
        "{out}{index}trailer\n<< /Size {count} /Root 1 0 R >>\nstartxref\n{}\n%%EOF\n",
        out.len()
    )
}
