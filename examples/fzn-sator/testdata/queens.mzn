include "globals.mzn";
array[1..6] of var 1..6: row;
constraint all_different(row);
constraint all_different(i in 1..6)(row[i] + i);
constraint all_different(i in 1..6)(row[i] - i);
solve :: int_search(row, first_fail, indomain_min) satisfy;
output ["\(row)"];
