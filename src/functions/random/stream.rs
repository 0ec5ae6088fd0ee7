//! One cell's random numbers, and the continuous draws that the others are made from.
//! Changing any of this changes every simulation's results.

use std::sync::LazyLock;

use fearless_simd::{Level, dispatch};
use rand_philox::philox4x32_10;

/// How many streams start together.
const TOGETHER: usize = 64;

/// The random numbers of one cell.
pub struct Stream {
    key: u64,
    words: [u64; 2],
    used: u32,
}

/// The stream of each seed, as [`Stream::new`] gives it, but faster.
pub fn streams(seeds: &[f64]) -> impl Iterator<Item = Stream> {
    let level = Level::new();
    seeds.chunks(TOGETHER).flat_map(move |seeds| {
        let (mut keys, mut words) = ([0; TOGETHER], [[0; TOGETHER]; 2]);
        keys.iter_mut().zip(seeds).for_each(|(slot, &seed)| *slot = key(seed));
        dispatch!(level, _simd => first_words(&keys, &mut words));
        (0..seeds.len()).map(move |lane| Stream { key: keys[lane], words: [words[0][lane], words[1][lane]], used: 0 })
    })
}

/// Philox with a counter of 0, a round at a time for all the keys, which the compiler can turn into vector instructions.
#[inline(always)]
fn first_words(keys: &[u64; TOGETHER], [firsts, seconds]: &mut [[u64; TOGETHER]; 2]) {
    const LOW: u64 = u32::MAX as u64;
    let [mut a, mut b, mut c, mut d] = [[0u64; TOGETHER]; 4];
    for round in 0..10 {
        for lane in 0..TOGETHER {
            let (left, right) = ((a[lane] & LOW) * 0xD251_1F53, (c[lane] & LOW) * 0xCD9E_8D57);
            a[lane] = (right >> 32) ^ b[lane] ^ ((keys[lane] & LOW) + round * 0x9E37_79B9);
            c[lane] = (left >> 32) ^ d[lane] ^ ((keys[lane] >> 32) + round * 0xBB67_AE85);
            (b[lane], d[lane]) = (right, left);
        }
    }
    for lane in 0..TOGETHER {
        (firsts[lane], seconds[lane]) = (a[lane] << 32 | (b[lane] & LOW), c[lane] << 32 | (d[lane] & LOW));
    }
}

fn key(seed: f64) -> u64 {
    seed as i64 as u64
}

#[inline(always)]
fn words(key: u64, counter: u32) -> [u64; 2] {
    let [a, b, c, d] = philox4x32_10([counter, 0, 0, 0], [key as u32, (key >> 32) as u32]);
    [u64::from(a) << 32 | u64::from(b), u64::from(c) << 32 | u64::from(d)]
}

impl Stream {
    /// `seed` is a whole number below 2^52.
    pub fn new(seed: f64) -> Self {
        Self { key: key(seed), words: words(key(seed), 0), used: 0 }
    }

    #[inline(always)]
    fn bits(&mut self) -> u64 {
        let place = self.used as usize % 2;
        if place == 0 && self.used > 0 {
            self.refill();
        }
        self.used += 1;
        self.words[place]
    }

    #[inline(never)]
    fn refill(&mut self) {
        self.words = words(self.key, self.used / 2);
    }

    /// Never 0 or 1.
    #[inline]
    pub fn uniform(&mut self) -> f64 {
        fraction(self.bits())
    }

    pub fn exponential(&mut self) -> f64 {
        -self.uniform().ln()
    }

    /// The ziggurat of Marsaglia and Tsang (2000).
    #[inline]
    pub fn normal(&mut self) -> f64 {
        let widths = &*WIDTHS;
        loop {
            let bits = self.bits();
            let layer = bits as usize % LAYERS;
            let z = (2.0 * fraction(bits) - 1.0) * widths[layer];
            if z.abs() < widths[layer + 1] {
                return z;
            }
            if let Some(z) = self.at_the_edge(z, layer) {
                return z;
            }
        }
    }

    #[cold]
    fn at_the_edge(&mut self, z: f64, layer: usize) -> Option<f64> {
        if layer > 0 {
            let (foot, top) = (bell(WIDTHS[layer]), bell(WIDTHS[layer + 1]));
            return (foot + (top - foot) * self.uniform() < bell(z)).then_some(z);
        }
        loop {
            let beyond = self.exponential() / TAIL_START;
            if 2.0 * self.exponential() > beyond * beyond {
                return Some((TAIL_START + beyond).copysign(z));
            }
        }
    }

    /// Of scale 1, by the method of Marsaglia and Tsang (2000).
    #[inline]
    pub fn gamma(&mut self, shape: f64) -> f64 {
        if shape < 1.0 {
            return if shape == 0.0 {
                0.0
            } else {
                self.large_gamma(shape + 1.0) * (-self.exponential() / shape).exp()
            };
        }
        self.large_gamma(shape)
    }

    /// The logarithm of a gamma draw, which for a tiny shape would itself round to zero.
    pub fn ln_gamma(&mut self, shape: f64) -> f64 {
        if shape < 1.0 {
            self.large_gamma(shape + 1.0).ln() - self.exponential() / shape
        } else {
            self.large_gamma(shape).ln()
        }
    }

    #[inline]
    fn large_gamma(&mut self, shape: f64) -> f64 {
        let centre = shape - 1.0 / 3.0;
        let spread = 1.0 / (3.0 * centre.sqrt());
        loop {
            let z = self.normal();
            let (root, uniform, square) = (1.0 + spread * z, self.uniform(), z * z);
            let cube = root * root * root;
            // The first test is a cheap bound on the second, and for a large shape it almost never fails.
            let is_sure = root > 0.5 && uniform < 1.0 - square * square * spread * spread / 6.0;
            if is_sure || (root > 0.0 && uniform.ln() < square / 2.0 + centre * (1.0 - cube + cube.ln())) {
                return centre * cube;
            }
        }
    }
}

/// The top 52 bits, as the middle of one of so many equal parts of 0 to 1.
#[inline]
fn fraction(bits: u64) -> f64 {
    ((bits >> 12) as i64 as f64 + 0.5) * f64::EPSILON
}

const LAYERS: usize = 256;
const TAIL_START: f64 = 3.654_152_885_361_009;
const LAYER_AREA: f64 = 0.004_928_673_233_974_655;

fn bell(z: f64) -> f64 {
    libm::exp(-z * z / 2.0)
}

/// Half the width of each layer of equal area under the bell, from the base up. The base includes the tail.
static WIDTHS: LazyLock<[f64; LAYERS + 1]> = LazyLock::new(|| {
    let mut widths = [0.0; LAYERS + 1];
    (widths[0], widths[1]) = (LAYER_AREA / bell(TAIL_START), TAIL_START);
    for layer in 2..LAYERS {
        widths[layer] = (-2.0 * libm::log(LAYER_AREA / widths[layer - 1] + bell(widths[layer - 1]))).sqrt();
    }
    widths
});
