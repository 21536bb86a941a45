//! The owned and borrowed forms of an operator on a type over any ring `R`.

/// Derives the other five forms of an operator from `$left op= &$right`.
macro_rules! forms_from_assign {
    ($left:ty, $right:ty, $Op:ident $op:ident $Assign:ident $assign:ident) => {
        impl<R: Ring> core::ops::$Assign<$right> for $left {
            fn $assign(&mut self, other: $right) {
                core::ops::$Assign::$assign(self, &other);
            }
        }

        forms_from_assign!(@binary $left, $right, $Op $op $Assign $assign);
        forms_from_assign!(@binary $left, &$right, $Op $op $Assign $assign);
    };
    (@binary $left:ty, $right:ty, $Op:ident $op:ident $Assign:ident $assign:ident) => {
        impl<R: Ring> core::ops::$Op<$right> for $left {
            type Output = $left;
            fn $op(mut self, other: $right) -> $left {
                core::ops::$Assign::$assign(&mut self, other);
                self
            }
        }

        impl<R: Ring> core::ops::$Op<$right> for &$left {
            type Output = $left;
            fn $op(self, other: $right) -> $left {
                core::ops::$Op::$op(self.clone(), other)
            }
        }
    };
}

/// Derives the other five forms of an operator from `&$type op &$type`.
macro_rules! forms_from_borrowed {
    ($type:ty, $Op:ident $op:ident $Assign:ident $assign:ident) => {
        impl<R: Ring> core::ops::$Op<$type> for &$type {
            type Output = $type;
            fn $op(self, other: $type) -> $type {
                core::ops::$Op::$op(self, &other)
            }
        }

        forms_from_borrowed!(@owned $type, $type, $Op $op $Assign $assign);
        forms_from_borrowed!(@owned $type, &$type, $Op $op $Assign $assign);
    };
    (@owned $type:ty, $right:ty, $Op:ident $op:ident $Assign:ident $assign:ident) => {
        impl<R: Ring> core::ops::$Op<$right> for $type {
            type Output = $type;
            fn $op(self, other: $right) -> $type {
                core::ops::$Op::$op(&self, other)
            }
        }

        impl<R: Ring> core::ops::$Assign<$right> for $type {
            fn $assign(&mut self, other: $right) {
                *self = core::ops::$Op::$op(&*self, other);
            }
        }
    };
}

pub(crate) use {forms_from_assign, forms_from_borrowed};
