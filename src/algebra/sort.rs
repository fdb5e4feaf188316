//! Stable sorting that is compiled once.
//!
//! Each call of a slice's own sort puts another copy of it, of about 4 kB, into the page's download.

use std::cmp::Ordering;

pub fn sort<T: Ord>(items: &mut [T]) {
    sort_by(items, T::cmp);
}

/// Each key is computed once.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    let keys: Vec<K> = items.iter().map(key).collect();
    exchange(items, exchanges(keys.len(), &|i, j| keys[i].cmp(&keys[j])));
}

pub fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    exchange(items, exchanges(items.len(), &|i, j| compare(&items[i], &items[j])));
}

fn exchange<T>(items: &mut [T], partners: Vec<usize>) {
    partners.into_iter().enumerate().for_each(|(i, j)| items.swap(i, j));
}

/// For each place in turn, the place with which to exchange its item.
fn exchanges(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut places: Vec<usize> = (0..length).collect();
    places.sort_by(|&i, &j| compare(i, j));
    for i in 0..length {
        // An item that stood at an earlier place has gone to that place's partner.
        while places[i] < i {
            places[i] = places[places[i]];
        }
    }
    places
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_order_is_that_of_the_standard_stable_sort() {
        let mut rng = fastrand::Rng::with_seed(1);
        for length in 0..200 {
            let items: Vec<(u8, usize)> = (0..length).map(|i| (rng.u8(..20), i)).collect();
            let [mut expected, mut by_key, mut whole] = [(); 3].map(|()| items.clone());
            expected.sort_by_key(|item| item.0);
            super::sort_by_key(&mut by_key, |item| item.0);
            super::sort(&mut whole);
            assert_eq!([&by_key, &whole], [&expected; 2], "{items:?}");
        }
    }
}
