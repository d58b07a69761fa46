predicate sator_table(array [int] of var int: x, array [int] of int: rows);

predicate fzn_table_int(array [int] of var int: x, array [int, int] of int: t) =
    if length(x) = 0 then true else sator_table(array1d(x), array1d(t)) endif;
