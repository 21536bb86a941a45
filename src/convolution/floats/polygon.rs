//! The Newton polygon: the upper concave hull of the points `(i, log₂ |x[i]|)`.

use alloc::vec::Vec;
use core::ops::Range;

/// A concave function on `0..len`, which is linear between its vertices.
pub(super) struct Polygon {
    vertices: Vec<(usize, f64)>,
    /// The slope after each vertex but the last.
    slopes: Vec<f64>,
}

impl Polygon {
    /// Returns the hull of these heights. The first and the last must be finite.
    pub(super) fn over(heights: &[f64]) -> Self {
        let mut vertices: Vec<(usize, f64)> = Vec::new();
        for (i, &height) in heights.iter().enumerate().filter(|(_, height)| height.is_finite()) {
            while let [.., a, b] = vertices[..]
                && (b.1 - a.1) * (i - a.0) as f64 <= (height - a.1) * (b.0 - a.0) as f64
            {
                vertices.pop();
            }
            vertices.push((i, height));
        }
        Self::through(vertices)
    }

    fn through(vertices: Vec<(usize, f64)>) -> Self {
        let slope =
            |edge: &[(usize, f64)]| (edge[1].1 - edge[0].1) / (edge[1].0 - edge[0].0) as f64;
        Self { slopes: vertices.windows(2).map(slope).collect(), vertices }
    }

    /// Returns the polygon of the largest summands of a product: the edges of both, by their slopes.
    pub(super) fn of_product(&self, other: &Self) -> Self {
        let (mut vertices, mut i, mut j) = (Vec::new(), 0, 0);
        loop {
            let (a, b) = (self.vertices[i], other.vertices[j]);
            vertices.push((a.0 + b.0, a.1 + b.1));
            match (self.slopes.get(i), other.slopes.get(j)) {
                (None, None) => return Self::through(vertices),
                (own, others) if own >= others => i += 1,
                _ => j += 1,
            }
        }
    }

    pub(super) fn len(&self) -> usize {
        self.vertices[self.slopes.len()].0 + 1
    }

    /// Returns the last vertex up to `i`, and the slope after it.
    fn edge(&self, i: usize) -> ((usize, f64), f64) {
        let index = self.vertices.partition_point(|vertex| vertex.0 <= i) - 1;
        (self.vertices[index], *self.slopes.get(index).or(self.slopes.last()).unwrap_or(&0.0))
    }

    pub(super) fn height(&self, i: usize) -> f64 {
        let ((start, height), slope) = self.edge(i);
        height + slope * (i - start) as f64
    }

    pub(super) fn slope(&self, i: usize) -> f64 {
        self.edge(i).1
    }

    /// Returns the heights at `0..len − 1`.
    pub(super) fn heights(&self) -> impl Iterator<Item = f64> {
        self.vertices.windows(2).zip(&self.slopes).flat_map(|(edge, slope)| {
            (0..edge[1].0 - edge[0].0).map(move |step| edge[0].1 + slope * step as f64)
        })
    }

    /// Returns the vertex at which the tangent with this slope touches.
    pub(super) fn peak(&self, slope: f64) -> (usize, f64) {
        self.vertices[self.slopes.partition_point(|&own| own > slope)]
    }

    /// Returns the range in which the polygon is at most `depth` below its tangent with this slope.
    pub(super) fn near_tangent(&self, slope: f64, depth: f64) -> Range<usize> {
        let (peak, top) = self.peak(slope);
        let is_near = |i: usize| top + slope * (i as f64 - peak as f64) - self.height(i) <= depth;
        first_where(0..peak, is_near)..first_where(peak..self.len(), |i| !is_near(i))
    }
}

/// Returns the first index that passes a test which all later ones pass too, or else the end.
fn first_where(mut range: Range<usize>, test: impl Fn(usize) -> bool) -> usize {
    while !range.is_empty() {
        let middle = range.start.midpoint(range.end);
        range = if test(middle) { range.start..middle } else { middle + 1..range.end };
    }
    range.start
}
