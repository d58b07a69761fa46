% Choose two of four.
var set of 1..4: team;
constraint card(team) = 2;
solve satisfy;
