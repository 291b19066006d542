//! Reading several bytes in one step. See `Stride` in the runtime.

use super::table::Table;

const WINDOW: usize = 15;
/// Each costs a few instructions for every vector of input.
const MAX_WINDOWS: usize = 9;

pub struct Stride {
    pub length: usize,
    pub targets: Vec<u8>,
    pub background: u8,
    pub windows: Vec<u8>,
}

impl Stride {
    /// The longest whose table has at most `max_bytes`. It has no windows.
    pub(super) fn new(table: &Table, max_bytes: usize) -> Option<Self> {
        let rows = table.flags.len();
        let fits = |&length: &usize| {
            let words = table.class_count.saturating_pow(length as u32);
            rows <= 256 && words <= 256 && rows * words <= max_bytes
        };
        let length = [4, 2].into_iter().find(fits)?;
        let mut targets: Vec<u8> = (0..rows).map(|state| state as u8).collect();
        for _ in 0..length {
            let mut longer = Vec::with_capacity(targets.len() * table.class_count);
            for word in targets.chunks(rows) {
                for column in table.targets.chunks(rows) {
                    longer.extend(word.iter().map(|&state| column[usize::from(state)] as u8));
                }
            }
            targets = longer;
        }
        Some(Self { length, targets, background: 0, windows: Vec::new() })
    }

    /// Adds the windows with which vectors find classes, if few enough will do.
    pub(super) fn with_windows(self, table: &Table) -> Self {
        let classes = &table.classifier.narrow;
        let choices = (0..table.class_count as u8)
            .map(|background| (windows(classes, background), background));
        match choices.min_by_key(|(windows, _)| windows.len()) {
            Some((windows, background)) if windows.len() <= MAX_WINDOWS => {
                Self { background, windows: windows.concat(), ..self }
            }
            _ => self,
        }
    }
}

/// Windows that cover each byte whose class is not `background`.
fn windows(classes: &[u16], background: u8) -> Vec<[u8; WINDOW + 2]> {
    let (mut windows, mut first) = (Vec::new(), 0);
    while first < classes.len() {
        if classes[first] as u8 == background {
            first += 1;
            continue;
        }
        let mut window = [0; WINDOW + 2];
        window[0] = first as u8;
        for (change, &class) in window[1..=WINDOW].iter_mut().zip(&classes[first..]) {
            *change = class as u8 ^ background;
        }
        windows.push(window);
        first += WINDOW;
    }
    windows
}
