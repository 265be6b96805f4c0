g3 1 1 0
 6 6 2 1 2
 2 1 2 0 0 0
 0 0
 2 2 2
 0 0 0 1
 0 0 1 0 0
 11 3
 0 0
 1 0 0 0 0
S0 1 priority
1 4
S5 1 scale
0 0.5
V6 1 0
0 2
o48
v0
o50
v1
C0
o54
3
v6
o11
2
o15
v0
n2
o5
v1
n3
C1
o3
o47
v0
o6
o52
v1
n1
C2
n0
C3
n0
C4
n0
C5
n-1
O0 1
o2
v6
o16
o44
v1
O1 0
n4
d1
0 1
x2
0 0.5
1 3
r
0 -1 8
4 0
5 3 4
4 1
3
5 2 5
b
0 -1 1
2 1
3
0 0 2
1 3
4 2
k5
4
7
9
10
10
J0 2
0 0
1 1
J1 3
0 0
1 0
3 1
J2 1
2 1
J3 2
0 -2
2 1
J4 1
5 1
J5 2
0 1
1 -1
G0 2
0 0
1 0
G1 1
4 1
%%
x[1,'a']
b.λ
p.bv
p.v
end
x_i
%%
range
p.e
p.c
p.bc
free
q
f
g
