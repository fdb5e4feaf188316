//! The inner loop: the intersection of periodic bit patterns, held in vector registers.

/// The bits in one vector.
pub const VECTOR_BITS: usize = 256;
/// The most vectors in one block.
pub const WIDEST: usize = 8;
/// The most patterns.
pub const PATTERNS: usize = 32;

/// Enough of a pattern to read a block at any offset that fits in a byte.
pub type Window = [u8; 256 + 32 * WIDEST];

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
    pub fn sift_with<V: Vector>(&self, survivors: &mut Vec<(u32, usize)>) {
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
                for k in 0..K {
                    words[k] = block[k].words();
                }
                list_bits(words.as_flattened(), residue, survivors);
            }
        }
    }
}

#[inline(always)]
fn intersect<V: Vector, const K: usize>(block: &mut [V; K], window: &Window, offset: u8) {
    let (chunks, _) = window[offset.into()..].as_chunks();
    for k in 0..K {
        block[k] = block[k].and(V::load(&chunks[k]));
    }
}

#[inline(always)]
fn is_empty<V: Vector, const K: usize>(block: &[V; K]) -> bool {
    let mut union = block[0];
    for &vector in &block[1..] {
        union = union.or(vector);
    }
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
pub trait Vector: Copy {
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
