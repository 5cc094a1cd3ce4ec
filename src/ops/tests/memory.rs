use super::*;
use crate::{
    backend::{Lanes, Visitor},
    base::arena::STACK_LINES,
    math::linalg::Shape,
    ops::Budget,
};

#[test]
fn named_sets_decode_on_the_stack() {
    struct ShapeOf;

    impl Visitor for ShapeOf {
        type Output = Shape;

        fn visit<V: Lanes, const W: usize>(self) -> Shape {
            Shape::of::<V, W>()
        }
    }

    for (params, backend) in
        Params::all().iter().flat_map(|set| Backend::available().map(move |it| (set, it)))
    {
        let budget = Budget::new(params, backend.visit(params.field.degree(), ShapeOf));
        let lines = budget.with_seed(budget.decode(false));
        assert!(lines <= STACK_LINES, "{params} needs {lines} lines on {}", backend.name());
    }
}
