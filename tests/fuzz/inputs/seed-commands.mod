param n integer > 0, default 3;
set I := 1..n by 1;
set P := {i in I, j in I: i < j and not (i = 2 or j != 3)} union setof{k in I} (k, k) diff {(1, 1)};
param f{i in 0..n} := if i < 2 then i else f[i-1] + f[i-2] mod 7;
param w{I} default 0;
var x{i in I} >= 0, <= 10 * i, := f[i];
var y{I} binary;
var d{i in I} = x[i]^2 - prod{j in 1..i} y[j];
maximize gain: sum{(i,j) in P} (d[i] - x[j]) / card(P) + min{i in I} w[i] + exp(-abs(x[1]));
subject to box{i in I}: 0 <= y[i] <= 1 complements x[i] - w[i];
s.t. tie: x[1] = 2 complements y[1]; /* a comment */
check{i in I}: w[i] >= 0;
for {i in I} { if i > 1 then { let w[i] := w[i-1] + 1; } else let w[i] := .5; }
fix x[n] := 1;
option solver none; solve; display x;
