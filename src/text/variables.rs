//! Which variable of a nested polynomial each name stands for.

use super::tree::{Levels, MAX_VARIABLES};
use crate::error::{Error, Result};
use alloc::{string::String, vec::Vec};

/// The names that `Display` uses, from the outermost variable in.
const USUAL: [&str; 4] = ["x", "y", "z", "w"];

struct Variable {
    name: String,
    /// Where it first occurs.
    position: usize,
    /// The fewest and the most parentheses around it.
    depths: [usize; 2],
}

/// The variables of a text, in the order in which they were met.
#[derive(Default)]
pub(super) struct Variables {
    all: Vec<Variable>,
    /// So many of the first were declared, as in `Poly(…, x, y)`.
    declared: usize,
    /// The index of the one in `O(…)`.
    pub(super) of_series: Option<usize>,
    /// Whether one occurs in a power of a sum, as none does in a list of coefficients.
    pub(super) are_raised: bool,
}

impl Variables {
    pub(super) fn contains(&self, name: &str) -> bool {
        self.all.iter().any(|variable| variable.is_called(name))
    }

    pub(super) fn is_declared(&self, name: &str) -> bool {
        self.all[..self.declared].iter().any(|variable| variable.name == name)
    }

    pub(super) fn any_declared(&self) -> bool {
        self.declared > 0
    }

    pub(super) fn declare(&mut self, name: String, position: usize) -> Result<()> {
        self.meet(name, position, 0, &|| false)?;
        self.declared = self.all.len();
        Ok(())
    }

    /// Notes an occurrence inside `depth` parentheses, and returns the variable's index. The case
    /// of a name matters only at a new depth of a polynomial that `is_nested`.
    pub(super) fn meet(
        &mut self,
        name: String,
        position: usize,
        depth: usize,
        is_nested: &dyn Fn() -> bool,
    ) -> Result<usize> {
        let is_same = |v: &Variable| v.is_called(&name) && (v.depths[0] == depth || !is_nested());
        let exact = self.all.iter().position(|variable| variable.name == name);
        if let Some(index) = exact.or_else(|| self.all.iter().position(is_same)) {
            let [least, most] = self.all[index].depths;
            self.all[index].depths = [least.min(depth), most.max(depth)];
            return Ok(index);
        }
        if self.all.len() == MAX_VARIABLES {
            return Err(Error::Syntax { position, expected: "fewer variables" });
        }
        self.all.push(Variable { name, position, depths: [depth; 2] });
        Ok(self.all.len() - 1)
    }

    /// Gives each variable its level, in a polynomial that has `count()` of them.
    pub(super) fn levels(&self, count: &dyn Fn() -> usize) -> Result<Levels> {
        let mut levels = Levels::default();
        (0..self.declared).for_each(|index| levels[index] = index);
        match &self.all[..] {
            all if all.len() == self.declared => {}
            [only] if only.is_called(USUAL[0]) || only.depths[0] == 0 => {}
            [only] => levels[0] = only.depths[0].min(count() - 1),
            all => {
                let count = count();
                if let Some(extra) = all.get(count.max(self.declared)) {
                    return Err(extra.expected("one of the variables before it"));
                }
                levels = self.by_depth(count).map_or_else(|| self.by_name(levels, count), Ok)?;
            }
        }
        match self.of_series {
            Some(index) if levels[index] > 0 => Err(self.all[index].expected("the first variable")),
            _ => Ok(levels),
        }
    }

    /// Reads the levels off a list of coefficients, such as `(s + 1)t^2 + (s)`, in which each
    /// variable keeps to a depth of its own.
    fn by_depth(&self, count: usize) -> Option<Levels> {
        let (mut levels, mut taken) = (Levels::default(), 0_u8);
        for (level, variable) in levels.iter_mut().zip(&self.all) {
            let [least, most] = variable.depths.map(|depth| depth.min(count - 1));
            if least != most || taken >> least & 1 == 1 {
                return None;
            }
            (*level, taken) = (least, taken | 1 << least);
        }
        // Parentheses around the whole do not make a coefficient of `x`.
        let is_settled = taken & 1 == 1 || !self.contains(USUAL[0]);
        (is_settled && !self.any_declared() && !self.are_raised).then_some(levels)
    }

    /// Places the variables whose level the text does not state, in the usual order of names.
    fn by_name(&self, mut levels: Levels, count: usize) -> Result<Levels> {
        let of_series = self.of_series.filter(|_| !self.any_declared());
        let first = self.declared + usize::from(of_series.is_some());
        let rank = |index: usize| USUAL.iter().position(|name| self.all[index].is_called(name));
        let free: Vec<usize> =
            (self.declared..self.all.len()).filter(|&index| Some(index) != of_series).collect();
        // Any other name comes after `x`, but has no place among the rest.
        let others = free.iter().filter(|&&index| rank(index) != Some(0));
        if let Some(&second) = others.clone().nth(1)
            && others.clone().any(|&index| rank(index).is_none())
        {
            return Err(self.all[second].expected("a variable whose order is known, as y's is"));
        }
        let all_fit = free.iter().all(|&k| rank(k).is_some_and(|k| (first..count).contains(&k)));
        let place = |index: usize| rank(index).unwrap_or(USUAL.len());
        for &index in &free {
            let earlier = free.iter().filter(|&&other| place(other) < place(index)).count();
            levels[index] = if all_fit { place(index) } else { first + earlier };
        }
        Ok(levels)
    }
}

impl Variable {
    fn is_called(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    fn expected(&self, expected: &'static str) -> Error {
        Error::Syntax { position: self.position, expected }
    }
}
