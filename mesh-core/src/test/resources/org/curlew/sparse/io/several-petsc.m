%Mat Object: K 1 MPI process
%  type: seqaij
% Size = 3 3 
% Nonzeros = 5 
zzz = zeros(5,3);
zzz = [
1 1  4.0000000000000000e+00
1 2  -1.0000000000000000e+00
2 1  -1.0000000000000000e+00
2 2  2.5000000000000000e+00
3 3  5.0000000000000000e-01
];
 K = spconvert(zzz);
%Mat Object: M 1 MPI process
%  type: seqaij
% Size = 3 3 
% Nonzeros = 5 
zzz = zeros(5,3);
zzz = [
1 1  8.0000000000000000e+00
1 2  -2.0000000000000000e+00
2 1  -2.0000000000000000e+00
2 2  5.0000000000000000e+00
3 3  1.0000000000000000e+00
];
 M = spconvert(zzz);
%Vec Object: b 1 MPI process
%  type: seq
b = [
1.0000000000000000e+00
2.5000000000000000e+00
-3.0000000000000000e+00
];
%Vec Object: x 1 MPI process
%  type: seq
x = [
2.0000000000000000e+00
5.0000000000000000e+00
-6.0000000000000000e+00
];
