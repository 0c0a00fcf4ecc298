//! Writes a table of 256 bytes as a few rectangles, so that shuffles of 16 entries can look it up.
//!
//! A byte's halves are its row and column in a square. The bytes of one value are cut into
//! rectangles by taking like rows together: `[A-Za-z]` is two.

use crate::raw::avx2::{MAX_GROUPS, RectangleGroup};

/// A bit for each high half and for each low half.
struct Rectangle {
    highs: u16,
    lows: u16,
    value: u8,
}

/// `None` if it takes too many.
pub(super) fn groups(table: &[u8; 256]) -> Option<Vec<RectangleGroup>> {
    let mut rectangles = cut(table);
    // One value needs no rectangles: it is what the others are told from.
    let count_of = |value| rectangles.iter().filter(|other| other.value == value).count();
    let values = rectangles.iter().map(|rectangle| rectangle.value);
    let background = values.max_by_key(|&value| count_of(value))?;
    rectangles.retain(|rectangle| rectangle.value != background);

    let mut groups = vec![RectangleGroup::default(); rectangles.len().div_ceil(4).max(1)];
    groups[0].values = [background; 16];
    for (index, rectangle) in rectangles.iter().enumerate() {
        let (group, bit) = (&mut groups[index / 4], index % 4);
        for half in 0..16 {
            group.low[half] |= ((rectangle.lows >> half & 1) as u8) << bit;
            group.high[half] |= ((rectangle.highs >> half & 1) as u8) << bit;
            if half >> bit & 1 == 1 {
                group.values[half] ^= rectangle.value ^ background;
            }
        }
    }
    (groups.len() <= MAX_GROUPS).then_some(groups)
}

/// Disjoint rectangles that cover the square.
fn cut(table: &[u8; 256]) -> Vec<Rectangle> {
    let mut rectangles: Vec<Rectangle> = Vec::new();
    for (high, row) in table.chunks_exact(16).enumerate() {
        for &value in row {
            let lows = (0..16).filter(|&low| row[low] == value).map(|low| 1 << low).sum();
            match rectangles.iter_mut().find(|known| (known.value, known.lows) == (value, lows)) {
                Some(known) => known.highs |= 1 << high,
                None => rectangles.push(Rectangle { highs: 1 << high, lows, value }),
            }
        }
    }
    rectangles
}
