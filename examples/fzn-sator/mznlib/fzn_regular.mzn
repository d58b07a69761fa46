predicate sator_regular(array [int] of var int: x, int: symbols, array [int] of int: steps, int: start, set of int: finals);

predicate fzn_regular(array [int] of var int: x, int: Q, int: S, array [int, int] of int: d, int: q0, set of int: F) =
    forall (v in x) (v in 1..S) /\ sator_regular(array1d(x), S, array1d(d), q0, F);
