use std::collections::BinaryHeap;

/// The longest that the sorted list gets. A longer one spares the heap more often, and is slower to insert in.
const FRONT: usize = 32;

/// A priority queue for a machine with a backlog. Most jobs there leave soon after they come, so the few
/// greatest stay in a sorted list and never travel through the deep heap.
#[derive(Clone, Debug)]
pub(crate) struct Queue<T> {
    /// In rising order, and none is less than any of the backlog. Empty only if the queue is.
    front: Vec<T>,
    backlog: BinaryHeap<T>,
}

impl<T: Ord> Default for Queue<T> {
    fn default() -> Self {
        Self {
            front: Vec::new(),
            backlog: BinaryHeap::new(),
        }
    }
}

impl<T: Ord> Queue<T> {
    pub fn push(&mut self, item: T) {
        if self.backlog.peek().is_some_and(|greatest| item < *greatest) {
            return self.backlog.push(item);
        }
        let place = self.front.partition_point(|other| *other < item);
        self.front.insert(place, item);
        if self.front.len() > FRONT {
            self.backlog.push(self.front.remove(0));
        }
    }

    pub fn pop(&mut self) -> Option<T> {
        let greatest = self.front.pop();
        if self.front.is_empty() {
            self.front.extend(self.backlog.pop());
        }
        greatest
    }

    pub fn peek(&self) -> Option<&T> {
        self.front.last()
    }

    /// The item must stay the greatest.
    pub fn peek_mut(&mut self) -> Option<&mut T> {
        self.front.last_mut()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BinaryHeap;

    use rand::RngExt;

    use super::Queue;

    #[test]
    fn it_agrees_with_a_heap_as_it_fills_and_empties() {
        let mut random = solve_core::random_stream(1, 0);
        let mut queue = Queue::default();
        let mut heap = BinaryHeap::new();
        for (most, pushes) in [(1000, 0.7), (1000, 0.2), (3, 0.7), (1000, 0.5), (3, 0.1)] {
            for _ in 0..3000 {
                if random.random_bool(pushes) {
                    let item = random.random_range(0..most);
                    queue.push(item);
                    heap.push(item);
                } else {
                    assert_eq!(queue.pop(), heap.pop());
                }
                assert_eq!(queue.peek(), heap.peek());
            }
        }
    }
}
