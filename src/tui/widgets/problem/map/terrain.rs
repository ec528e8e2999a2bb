//! A map's shapes at the size at which they are drawn, in pixels of half a character.

use ratatui::layout::{Position, Size};

use crate::model::sketch::Map;

pub struct Terrain {
    /// In characters, with the sea around the land.
    pub size: Size,
    /// Row by row, a place among the map's regions.
    pixels: Vec<Option<usize>>,
}

/// The region with the greatest weight in the cells round a point, which smooths the steps of an
/// enlarged map. Cells count up to `reach` away.
fn region_near(map: &Map, x: f32, y: f32, reach: [f32; 2]) -> Option<usize> {
    let mut weights = vec![0.0; map.regions.len()];
    let mut sea = 0.0;
    for row in (y - reach[1]).floor() as i32..=(y + reach[1]) as i32 {
        for column in (x - reach[0]).floor() as i32..=(x + reach[0]) as i32 {
            let across = 1.0 - (column as f32 + 0.5 - x).abs() / reach[0];
            let down = 1.0 - (row as f32 + 0.5 - y).abs() / reach[1];
            let weight = across.max(0.0) * down.max(0.0);

            let is_inside = (0..map.columns as i32).contains(&column) && row >= 0;
            let index = is_inside.then(|| row as usize * map.columns + column as usize);
            match index.and_then(|index| *map.cells.get(index)?) {
                Some(region) => weights[region] += weight,
                None => sea += weight,
            }
        }
    }

    let heaviest = (0..weights.len()).max_by(|&a, &b| f32::total_cmp(&weights[a], &weights[b]));
    heaviest.filter(|_| weights.iter().sum::<f32>() > sea)
}

/// The middle of each region, as shares of the map's width and height.
pub fn middles(map: &Map) -> Vec<[f32; 2]> {
    let mut sums = vec![[0.0; 2]; map.regions.len()];
    let mut counts = vec![0.0; map.regions.len()];
    for (index, cell) in map.cells.iter().enumerate() {
        if let Some(region) = *cell {
            sums[region][0] += ((index % map.columns) as f32 + 0.5) / map.columns as f32;
            sums[region][1] += ((index / map.columns) as f32 + 0.5) / map.rows() as f32;
            counts[region] += 1.0;
        }
    }
    let means = sums.iter().zip(counts);
    means
        .map(|(sum, count)| sum.map(|own| own / count))
        .collect()
}

impl Terrain {
    /// The map takes up `land`, in the middle of `size`. Neither is empty.
    pub fn new(map: &Map, land: Size, size: Size) -> Terrain {
        let left = f32::from((size.width - land.width) / 2);
        let top = f32::from(size.height - land.height);
        let (width, height) = (f32::from(land.width), f32::from(land.height) * 2.0);
        let step = [map.columns as f32 / width, map.rows() as f32 / height];
        let reach = step.map(|step| (step * 0.75).max(1.0));

        let mut pixels = Vec::new();
        for y in 0..size.height * 2 {
            for x in 0..size.width {
                let column = (f32::from(x) + 0.5 - left) * step[0];
                let row = (f32::from(y) + 0.5 - top) * step[1];
                pixels.push(region_near(map, column, row, reach));
            }
        }

        // However small the map, no region vanishes.
        for (region, [x, y]) in middles(map).into_iter().enumerate() {
            if !pixels.contains(&Some(region)) {
                let (x, y) = ((left + x * width) as usize, (top + y * height) as usize);
                pixels[y * usize::from(size.width) + x] = Some(region);
            }
        }
        Terrain { size, pixels }
    }

    /// `None` is the sea, and all beyond the edge.
    pub fn pixel(&self, x: i32, y: i32) -> Option<usize> {
        let width = i32::from(self.size.width);
        if !(0..width).contains(&x) || y < 0 {
            return None;
        }
        *self.pixels.get((y * width + x) as usize)?
    }

    /// How much land there is, in characters.
    pub fn land(&self) -> usize {
        self.pixels.iter().flatten().count() / 2
    }

    /// The upper and the lower half of a character.
    pub fn halves(&self, at: Position) -> [Option<usize>; 2] {
        [0, 1].map(|half| self.pixel(at.x.into(), i32::from(at.y) * 2 + half))
    }

    /// What lies to each side of a pixel.
    pub fn around(&self, x: i32, y: i32) -> [Option<usize>; 4] {
        [(1, 0), (0, 1), (-1, 0), (0, -1)].map(|(right, down)| self.pixel(x + right, y + down))
    }

    /// A number for each of `count` regions, low and unlike those of its neighbours.
    pub fn shades(&self, count: usize) -> Vec<usize> {
        let mut neighbours = vec![Vec::new(); count];
        for y in 0..i32::from(self.size.height) * 2 {
            for x in 0..i32::from(self.size.width) {
                let Some(own) = self.pixel(x, y) else {
                    continue;
                };
                for other in self.around(x, y).into_iter().flatten() {
                    if other < own && !neighbours[own].contains(&other) {
                        neighbours[own].push(other);
                    }
                }
            }
        }

        let mut shades: Vec<usize> = Vec::new();
        for earlier in neighbours {
            let is_free = |shade: &usize| earlier.iter().all(|&other| shades[other] != *shade);
            shades.push((0..).find(is_free).unwrap_or(0));
        }
        shades
    }
}
