//! The inner loop: the intersection of periodic bit patterns, held in vector registers.

/// The bits in one vector.
pub const VECTOR_BITS: usize = 256;
/// The most vectors in one block.
pub const WIDEST: usize = 8;
/// The most patterns.
pub const PATTERNS: usize = 32;

/// Enough of a pattern to read a block at any offset that fits in a byte.
pub type Window = [u8; 256 + 32 * WIDEST];

/// `for k in 0..count`, written out: a block stays in registers even where the compiler optimises for size.
macro_rules! unrolled {
    ($k:ident < $count:expr => $body:expr) => {
        unrolled!($k < $count => $body; 0 1 2 3 4 5 6 7)
    };
    ($k:ident < $count:expr => $body:expr; $($index:literal)*) => {{
        $(if let Some($k) = const { if $index < $count { Some::<usize>($index) } else { None } } {
            $body;
        })*
    }};
}

/// The same stretch of k in each of several progressions x = r + Mk.
pub struct Blocks<'a> {
    pub windows: &'a [&'a Window],
    /// How many patterns are applied before the first look for survivors.
    pub eager: usize,
    /// The residues r.
    pub residues: &'a [u32],
    /// For each r mod M, where its block starts in each window.
    pub offsets: &'a [[u8; PATTERNS]],
    /// The vectors in a block.
    pub width: usize,
}

impl Blocks<'_> {
    /// Appends each (r, k) that every pattern allows.
    pub fn sift(&self, survivors: &mut Vec<(u32, usize)>) {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has AVX2.
            return unsafe { avx2::sift(self, survivors) };
        }
        #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
        self.sift_with::<[std::arch::wasm32::v128; 2]>(survivors);
        #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
        self.sift_with::<[u64; 4]>(survivors);
    }

    #[inline(always)]
    fn sift_with<V: Vector>(&self, survivors: &mut Vec<(u32, usize)>) {
        match self.width {
            1 => self.sift_blocks::<V, 1>(survivors),
            2 => self.sift_blocks::<V, 2>(survivors),
            3 => self.sift_blocks::<V, 3>(survivors),
            4 => self.sift_blocks::<V, 4>(survivors),
            5 => self.sift_blocks::<V, 5>(survivors),
            6 => self.sift_blocks::<V, 6>(survivors),
            7 => self.sift_blocks::<V, 7>(survivors),
            _ => self.sift_blocks::<V, WIDEST>(survivors),
        }
    }

    #[inline(always)]
    fn sift_blocks<V: Vector, const K: usize>(&self, survivors: &mut Vec<(u32, usize)>) {
        let windows = &self.windows[..self.windows.len().min(PATTERNS)];
        let eager = self.eager.min(windows.len());
        'residues: for &residue in self.residues {
            let offsets = &self.offsets[residue as usize];
            let mut block = [V::load(&[u8::MAX; 32]); K];
            for i in 0..eager {
                intersect(&mut block, windows[i], offsets[i]);
            }
            for i in eager..windows.len() {
                if is_empty(&block) {
                    continue 'residues;
                }
                intersect(&mut block, windows[i], offsets[i]);
            }
            if !is_empty(&block) {
                let mut words = [[0; 4]; K];
                unrolled!(k < K => words[k] = block[k].words());
                list_bits(words.as_flattened(), residue, survivors);
            }
        }
    }
}

#[inline(always)]
fn intersect<V: Vector, const K: usize>(block: &mut [V; K], window: &Window, offset: u8) {
    let (chunks, _) = window[offset.into()..].as_chunks();
    unrolled!(k < K => block[k] = block[k].and(V::load(&chunks[k])));
}

#[inline(always)]
fn is_empty<V: Vector, const K: usize>(block: &[V; K]) -> bool {
    let mut union = block[0];
    unrolled!(k < K => union = union.or(block[k]));
    union.is_zero()
}

#[cold]
fn list_bits(words: &[u64], residue: u32, survivors: &mut Vec<(u32, usize)>) {
    for (index, &(mut word)) in words.iter().enumerate() {
        while word != 0 {
            survivors.push((residue, 64 * index + word.trailing_zeros() as usize));
            word &= word - 1;
        }
    }
}

/// 256 bits, least significant first.
trait Vector: Copy {
    fn load(bytes: &[u8; 32]) -> Self;
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn is_zero(self) -> bool;
    fn words(self) -> [u64; 4];
}

impl Vector for [u64; 4] {
    #[inline(always)]
    fn load(bytes: &[u8; 32]) -> Self {
        let (chunks, _) = bytes.as_chunks();
        std::array::from_fn(|i| u64::from_le_bytes(chunks[i]))
    }
    #[inline(always)]
    fn and(self, other: Self) -> Self {
        std::array::from_fn(|i| self[i] & other[i])
    }
    #[inline(always)]
    fn or(self, other: Self) -> Self {
        std::array::from_fn(|i| self[i] | other[i])
    }
    #[inline(always)]
    fn is_zero(self) -> bool {
        self[0] | self[1] | self[2] | self[3] == 0
    }
    #[inline(always)]
    fn words(self) -> [u64; 4] {
        self
    }
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::*;

    use super::{Blocks, Vector};

    /// Private, so that only [`sift`] can use it.
    #[derive(Clone, Copy)]
    struct Register(__m256i);

    #[target_feature(enable = "avx2")]
    pub fn sift(blocks: &Blocks, survivors: &mut Vec<(u32, usize)>) {
        blocks.sift_with::<Register>(survivors);
    }

    // SAFETY: these run only inside `sift`, where AVX2 is present, and any 32 bytes are a valid register.
    impl Vector for Register {
        #[inline(always)]
        fn load(bytes: &[u8; 32]) -> Self {
            Self(unsafe { std::mem::transmute::<[u8; 32], __m256i>(*bytes) })
        }
        #[inline(always)]
        fn and(self, other: Self) -> Self {
            Self(unsafe { _mm256_and_si256(self.0, other.0) })
        }
        #[inline(always)]
        fn or(self, other: Self) -> Self {
            Self(unsafe { _mm256_or_si256(self.0, other.0) })
        }
        #[inline(always)]
        fn is_zero(self) -> bool {
            unsafe { _mm256_testz_si256(self.0, self.0) != 0 }
        }
        #[inline(always)]
        fn words(self) -> [u64; 4] {
            unsafe { std::mem::transmute::<__m256i, [u64; 4]>(self.0) }
        }
    }
}

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128 {
    use std::arch::wasm32::*;

    impl super::Vector for [v128; 2] {
        #[inline(always)]
        fn load(bytes: &[u8; 32]) -> Self {
            // SAFETY: any 32 bytes are two valid vectors.
            unsafe { std::mem::transmute::<[u8; 32], Self>(*bytes) }
        }
        #[inline(always)]
        fn and(self, other: Self) -> Self {
            [v128_and(self[0], other[0]), v128_and(self[1], other[1])]
        }
        #[inline(always)]
        fn or(self, other: Self) -> Self {
            [v128_or(self[0], other[0]), v128_or(self[1], other[1])]
        }
        #[inline(always)]
        fn is_zero(self) -> bool {
            !v128_any_true(v128_or(self[0], self[1]))
        }
        #[inline(always)]
        fn words(self) -> [u64; 4] {
            let [low, high] = self.map(|half| [u64x2_extract_lane::<0>(half), u64x2_extract_lane::<1>(half)]);
            [low[0], low[1], high[0], high[1]]
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_vector_agrees_with_single_bits() {
        let mut rng = fastrand::Rng::with_seed(9);
        let patterns: [Window; 9] = std::array::from_fn(|_| std::array::from_fn(|_| rng.u8(..)));
        let offsets: [[u8; PATTERNS]; 5] = std::array::from_fn(|_| std::array::from_fn(|_| rng.u8(..)));
        for width in 1..=WIDEST {
            let residues = [4, 0, 2];
            let blocks =
                Blocks { windows: &patterns.each_ref(), eager: width, residues: &residues, offsets: &offsets, width };
            let is_allowed = |&(r, k): &(u32, usize)| {
                patterns
                    .iter()
                    .zip(offsets[r as usize])
                    .all(|(bytes, start)| bytes[usize::from(start) + k / 8] >> (k % 8) & 1 == 1)
            };
            let pairs = residues.into_iter().flat_map(|r| (0..width * VECTOR_BITS).map(move |k| (r, k)));
            let expected: Vec<_> = pairs.filter(is_allowed).collect();
            let (mut native, mut portable) = (Vec::new(), Vec::new());
            blocks.sift(&mut native);
            blocks.sift_with::<[u64; 4]>(&mut portable);
            assert_eq!((&native, &portable), (&expected, &expected), "width {width}");
        }
    }
}
