\\ log epsilon and log delta of the model on line 438 of bounds.jsonl. Run: gp -q epsilon.gp
default(realprecision, 3000);
w; t; X;
K = 1051738665040012522765929645519810456456372683421682344;
L = 5078243498423543987342135048863346366085567011751475903;
M = 90224913388259313243756589367852958098148202678467906;
A = [0, 0, 0, -1; 0, 0, 0, 0; 0, 0, 4, 2; -1, 0, 2, 2*K];
B = [0, 0, 1, 3; 0, -2, 0, 0; 1, 0, -10, L; 3, 0, L, -2*M];

\\ The curve is (x1 : w : t : 1) with w^2 = q.
x1 = 2*t^2 + 2*t + K;
q = x1*t + 3*x1 - 5*t^2 + L*t - M;
v = [x1, w, t, 1];
covariant(m, n) = my(product = m * matadjoint(n)); simplify(lift(Mod(v * (trace(product)*m - product*m) * v~ / 2, w^2 - q)));
[T1, T2] = [covariant(A, B), covariant(B, A)];
quartic = matdet(A*X + B);
[a, b, c, d, e] = Vec(quartic, -5);
hessian = Pol([3*b^2 - 8*a*c, 4*(b*c - 6*a*d), 2*(2*c^2 - 24*a*e - 3*b*d), 4*(c*d - 6*b*e), 3*d^2 - 8*c*e], X);
oncurve(g) = sum(i = 0, 4, polcoef(g, i, X) * T1^i * (-T2)^(4 - i));
[F, G] = [oncurve(quartic), oncurve(hessian) / 48];

ratio(u) = my(s = subst(q, t, u)); if(s < -1e-1000, [], [log(vecmax(abs(subst([F, G], t, u)))) - 8*log(vecmax(abs([subst(x1, t, u), sqrt(abs(s)), u, 1])))]);
squares = [x1^2, q, t^2, 1];
conditions = [q, F - G, F + G, F, G];
for(i = 1, 4, for(j = 1, i - 1, conditions = concat(conditions, squares[i] - squares[j])));
foreach(squares, s, conditions = concat(conditions, [F'*s - 4*F*s', G'*s - 4*G*s']));
values = ratio(10^1000);
foreach(conditions, f, if(poldegree(f) > 0, foreach(polrootsreal(f), u, values = concat(values, ratio(u)))));
printf("%.9f %.9f\n", vecmin(values), vecmax(values));
quit;
