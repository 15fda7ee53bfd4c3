//! Points and vectors of the plane. The second coordinate goes down.

use std::fmt;
use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Default)]
pub struct Point(pub f64, pub f64);

impl Point {
    pub fn dot(self, other: Point) -> f64 {
        self.0 * other.0 + self.1 * other.1
    }

    pub fn cross(self, other: Point) -> f64 {
        self.0 * other.1 - self.1 * other.0
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// The vector of length one in its direction, which for zero is arbitrary.
    pub fn unit(self) -> Point {
        if self.length() > 1e-9 { self * self.length().recip() } else { Point(0.6, 0.8) }
    }
}

impl Add for Point {
    type Output = Point;

    fn add(self, other: Point) -> Point {
        Point(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Point {
    type Output = Point;

    fn sub(self, other: Point) -> Point {
        Point(self.0 - other.0, self.1 - other.1)
    }
}

impl Mul<f64> for Point {
    type Output = Point;

    fn mul(self, factor: f64) -> Point {
        Point(self.0 * factor, self.1 * factor)
    }
}

/// As SVG has it.
impl fmt::Display for Point {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{:.1},{:.1}", self.0, self.1)
    }
}
