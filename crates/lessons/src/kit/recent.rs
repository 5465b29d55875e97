//! The last result of a slow, pure computation, for drags that leave its arguments alone.

use crate::problem::Result;
use std::cell::RefCell;
use std::rc::Rc;

pub struct Recent<Key, Value>(RefCell<Option<(Key, Rc<Value>)>>);

impl<Key: PartialEq, Value> Recent<Key, Value> {
    pub const fn new() -> Self {
        Self(RefCell::new(None))
    }

    /// The last result, if it was for this key.
    pub fn known(&self, key: &Key) -> Option<Rc<Value>> {
        self.0.borrow().as_ref().filter(|(last, _)| last == key).map(|(_, value)| value.clone())
    }

    /// `key` must hold everything that `compute` depends on.
    pub fn get(&self, key: Key, compute: impl FnOnce() -> Result<Value>) -> Result<Rc<Value>> {
        let value = match self.0.take() {
            Some((last, value)) if last == key => value,
            _ => Rc::new(compute()?),
        };
        self.0.replace(Some((key, value.clone())));
        Ok(value)
    }
}
