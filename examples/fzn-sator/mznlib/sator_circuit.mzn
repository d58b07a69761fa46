% A place that leads to itself is left out.
predicate sator_circuit(array [int] of var int: next, int: first);
