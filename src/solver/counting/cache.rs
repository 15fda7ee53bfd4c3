//! The counts of components met before. The oldest make room for new ones, and the newest can be taken back.
//!
//! Invariant: `keys` has the keys of `counts` in the order of their entry, so an entry's number, which is what a mark
//! is compared with, is its position there plus `evicted`.

use std::collections::VecDeque;
use std::rc::Rc;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

pub struct Cache {
    counts: FxHashMap<Rc<[u8]>, BigUint>,
    keys: VecDeque<Rc<[u8]>>,
    evicted: usize,
    bytes: usize,
    most_bytes: usize,
}

/// A point in the cache's history. The entries that were made after it can be taken back.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct CacheMark(usize);

fn weight(key: &[u8], count: &BigUint) -> usize {
    key.len() + count.bits() as usize / 8 + 160
}

impl Cache {
    pub fn new(most_bytes: usize) -> Self {
        Self { counts: FxHashMap::default(), keys: VecDeque::new(), evicted: 0, bytes: 0, most_bytes }
    }

    pub fn get(&self, key: &[u8]) -> Option<&BigUint> {
        self.counts.get(key)
    }

    /// Enters a key that is not there.
    pub fn insert(&mut self, key: Rc<[u8]>, count: BigUint) {
        self.bytes += weight(&key, &count);
        self.keys.push_back(key.clone());
        self.counts.insert(key, count);
        while self.bytes > self.most_bytes
            && let Some(oldest) = self.keys.pop_front()
        {
            self.evicted += 1;
            self.remove(&oldest);
        }
    }

    pub fn mark(&self) -> CacheMark {
        CacheMark(self.evicted + self.keys.len())
    }

    pub fn forget_since(&mut self, mark: CacheMark) {
        while self.mark() > mark
            && let Some(newest) = self.keys.pop_back()
        {
            self.remove(&newest);
        }
    }

    fn remove(&mut self, key: &[u8]) {
        if let Some(count) = self.counts.remove(key) {
            self.bytes -= weight(key, &count);
        }
    }

    #[cfg(test)]
    pub fn evicted(&self) -> usize {
        self.evicted
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mark_keeps_its_meaning_when_the_oldest_entries_go() {
        let mut cache = Cache::new(3 * weight(&[0], &BigUint::ZERO));
        let held = |cache: &Cache| (0..8).filter(|&key| cache.get(&[key]).is_some()).collect::<Vec<u8>>();
        let mut marks = Vec::new();
        for key in 0..5 {
            marks.push(cache.mark());
            cache.insert([key].into(), key.into());
        }
        assert_eq!((held(&cache), cache.get(&[3])), (vec![2, 3, 4], Some(&3u8.into())));
        cache.forget_since(marks[3]);
        assert_eq!(held(&cache), [2]);
        cache.forget_since(marks[0]);
        assert_eq!((held(&cache), cache.bytes), (vec![], 0));
    }
}
