use fastrand::Rng;

use super::*;
use crate::testing::{first_example, integers, model, random_model};

fn random_transformation(rng: &mut Rng, degree: usize) -> Transformation {
    loop {
        let mut fraction = || Rational::new(rng.i64(1..9).into(), rng.i64(1..5).into());
        let scale = Matrix::from_fn(degree / 2, degree / 2, |_, _| fraction());
        let shift = if degree == 2 { Form::binary(&[fraction(), -fraction(), fraction()]) } else { Form::zero() };
        let matrix: Matrix = Matrix::from_fn(degree, degree, |_, _| rng.i64(-4..5).into());
        if !scale.determinant().is_zero() && !matrix.determinant().is_zero() {
            return Transformation { scale, shift, matrix };
        }
    }
}

#[test]
fn the_standard_polygons_fix_the_scaling() {
    let mut quadrics = [0; 20];
    (quadrics[1], quadrics[18]) = (1, 1);
    for polygon in [model(&[0, 1, 0, 0, 0, 0, 0, 0]), model(&[0, 0, 0, 0, 0, 0, 0, 0, 0, 1]), model(&quadrics)] {
        let invariants = polygon.invariants();
        assert_eq!([invariants.c4, invariants.c6], [1.into(), (-1).into()]);
    }
}

#[test]
fn the_first_example_has_the_discriminant_of_120267g1() {
    for model in first_example() {
        assert_eq!(model.invariants().discriminant, 1864519030440549i64.into());
    }
}

#[test]
fn invariants_have_their_weights_and_transformations_are_recovered() {
    let mut rng = Rng::with_seed(1);
    for degree in (2..=4).cycle().take(45) {
        let source = random_model(degree, || rng.i64(-9..10));
        let g = random_transformation(&mut rng, degree);
        let target = g.apply(&source.to_rational());
        let (integral, d) = target.integral();
        let u = g.scale.determinant() * g.matrix.determinant() * d;
        assert_eq!(Rational::from(integral.invariants().c4), u.pow(4) * source.invariants().c4, "{source:?}");
        assert_eq!(Rational::from(integral.invariants().c6), u.pow(6) * source.invariants().c6, "{source:?}");
        assert_eq!(Transformation::between(&source.to_rational(), &target, &g.matrix), Some(g));
    }
}

#[test]
fn points_move_both_ways_and_map_onto_the_jacobian() {
    let mut rng = Rng::with_seed(2);
    let points: [&[i64]; 3] = [&[769, 787, 2143781], &[2, 18, 15], &[557, 544, -134, 470]];
    for (source, point) in first_example().into_iter().zip(points).cycle().take(30) {
        let point: Vec<Rational> = integers(point).into_iter().map(Rational::from).collect();
        let target = random_transformation(&mut rng, source.degree());
        let (model, _) = target.apply(&source.to_rational()).integral();
        let g = Transformation::between(&source.to_rational(), &model.to_rational(), &target.matrix).unwrap();
        let moved = g.push_forward(&point);
        assert_eq!(g.pull_back(&moved), point);

        let moved: Vec<Integer> = moved.iter().map(Rational::to_integer).collect();
        assert!(model.contains(&moved));
        let [x, y] = model.image(&moved).unwrap();
        let [a1, a2, a3, a4, a6] = model.invariants().a;
        assert_eq!((&y + &x * a1 + a3) * &y, ((&x + a2) * &x + a4) * &x + a6, "degree {}", model.degree());
        let Covering { f, g } = model.covering();
        assert_eq!(Rational::new(g.evaluate(&moved), f.evaluate(&moved)), x);
    }
}
