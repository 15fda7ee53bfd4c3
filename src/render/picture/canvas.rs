//! An SVG drawing that grows to hold what is drawn. All text is monospaced, so its width is known.

use unicode_width::UnicodeWidthStr;

use super::Point;
use crate::answer::Role;

/// The font's size, the most that a character takes across, and the distance between lines.
const FONT: f64 = 14.0;
pub const ADVANCE: f64 = 8.6;
pub const LINE: f64 = 18.0;

pub const INK: &str = "#222";

pub fn text_width(text: &str) -> f64 {
    text.width() as f64 * ADVANCE
}

/// The colour of one of several things. After the first eight, hues go round by the golden angle.
pub fn hue(number: usize) -> String {
    const FIRST: [&str; 8] = ["#d62728", "#2ca02c", "#1f77b4", "#d9a400", "#b03fb0", "#17a2b8", "#f07818", "#8c564b"];
    let channel = |offset: f64| (140.0 + 90.0 * (number as f64 * 2.399_963 + offset).cos()) as u8;
    FIRST
        .get(number)
        .map_or_else(|| format!("#{:02x}{:02x}{:02x}", channel(0.0), channel(2.1), channel(4.2)), |&hue| hue.into())
}

pub fn ink(role: Role) -> String {
    match role {
        Role::Yes => "#1a7f37".into(),
        Role::No => "#c62828".into(),
        Role::Marked => "#1f5fa8".into(),
        Role::Faint => "#777".into(),
        Role::Colour(number) => hue(number),
        _ => INK.into(),
    }
}

#[derive(Default)]
pub struct Canvas {
    elements: Vec<String>,
    /// The top left and the bottom right corner of what is drawn.
    corners: Option<(Point, Point)>,
}

impl Canvas {
    fn include(&mut self, Point(x, y): Point) {
        let (low, high) = self.corners.unwrap_or((Point(x, y), Point(x, y)));
        self.corners = Some((Point(low.0.min(x), low.1.min(y)), Point(high.0.max(x), high.1.max(y))));
    }

    /// One line of text around a centre.
    pub fn text(&mut self, Point(x, y): Point, text: &str, colour: &str) {
        self.include(Point(x - text_width(text) / 2.0, y - LINE / 2.0));
        self.include(Point(x + text_width(text) / 2.0, y + LINE / 2.0));
        let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        self.elements.push(format!(r#"<text x="{x:.1}" y="{:.1}" fill="{colour}">{text}</text>"#, y + 0.35 * FONT));
    }

    /// One line of text that starts at a point.
    pub fn text_from(&mut self, Point(x, y): Point, text: &str, colour: &str) {
        self.text(Point(x + text_width(text) / 2.0, y), text, colour);
    }

    /// A rectangle from its top left corner. `style` holds its other attributes.
    pub fn rectangle(&mut self, Point(x, y): Point, Point(across, down): Point, style: &str) {
        self.include(Point(x, y));
        self.include(Point(x + across, y + down));
        self.elements.push(format!(r#"<rect x="{x:.1}" y="{y:.1}" width="{across:.1}" height="{down:.1}" {style}/>"#));
    }

    pub fn path(&mut self, points: &[Point], style: &str) {
        for &point in points {
            self.include(point);
        }
        let points: Vec<String> = points.iter().map(Point::to_string).collect();
        self.elements.push(format!(r#"<polyline points="{}" {style}/>"#, points.join(" ")));
    }

    pub fn ellipse(&mut self, centre: Point, size: Point, style: &str) {
        let (Point(x, y), Point(across, down)) = (centre, size * 0.5);
        self.include(centre - size * 0.5);
        self.include(centre + size * 0.5);
        self.elements.push(format!(r#"<ellipse cx="{x:.1}" cy="{y:.1}" rx="{across:.1}" ry="{down:.1}" {style}/>"#));
    }

    /// A path in SVG's own commands, which goes no further than these points and what else is drawn.
    pub fn shape(&mut self, commands: &str, within: &[Point], style: &str) {
        for &point in within {
            self.include(point);
        }
        self.elements.push(format!(r#"<path d="{commands}" {style}/>"#));
    }

    /// The lines of the file.
    pub fn finish(self) -> impl Iterator<Item = String> {
        const MARGIN: f64 = 12.0;
        let (low, high) = self.corners.unwrap_or_default();
        let (x, y) = (low.0 - MARGIN, low.1 - MARGIN);
        let (across, down) = (high.0 + MARGIN - x, high.1 + MARGIN - y);
        let size = format!(r#"width="{across:.0}" height="{down:.0}""#);
        let font = format!(
            r#"font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="{FONT}" text-anchor="middle""#
        );
        let start = [
            format!(
                r#"<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="{x:.0} {y:.0} {across:.0} {down:.0}" {font} fill="none">"#
            ),
            format!(r#"<rect x="{x:.0}" y="{y:.0}" {size} fill="white"/>"#),
        ];
        start.into_iter().chain(self.elements).chain(["</svg>".to_owned()])
    }
}
