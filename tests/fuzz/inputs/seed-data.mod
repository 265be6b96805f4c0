set S; set E within S cross S; set T{S} default {};
param a{S} >= 0; param b{S} default 1; param c{S, S} default 0; param t{1..2, S, S} default 0; param name symbolic;
var x{S}; var y{E} >= 0;
minimize f: sum{s in S} (a[s] * x[s] - b[s])^2 + sum{s in S, (s,r) in E} (c[s,r] + t[1,s,r]) * y[s,r];
pair{(s,r) in E}: y[s,r] >= 0 complements x[s] >= x[r] + card(T[s]);
%%
param: S: a, b, x := u 1 . 2  'v w' 2e0 -3 1;
set E := (u, 'v w') (u, u);
set T[u] := 1 2;
param c (tr): u 'v w' := u 1 . 'v w' 3 4;
param t := [1,*,*]: u := u 5 [2,u,*] u 6;
param name := word;
