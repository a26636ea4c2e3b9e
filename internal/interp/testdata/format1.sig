restore("format 1")  # a saved symsig session
restore("symbol N integer")
restore("symbol p complex")
restore("signal Q")
restore("signal q")
restore("assume zeta > 0")
restore("assume zeta < 1")
restore("assume b == 2*c")
A = [1, 2; 3, 1/2];
restore("E = empty(0, 3)")
restore("H = 1/(z - 1/2)", "Ts 1/10", "decimals")
K = 5;
restore("S = ss([0, 1; -2, -3], [0; 1], [1, 0], 0, T)")
restore("X = 2*a/(a^2 - s^2)", "roc -a < re(s) < a", "if a > 0")
a = 3;
restore("ans = 2*s")
assume = 1;
restore("cv = conv(y(t), g(t))")
restore("d = 1/4", "decimals")
restore("f(j, e) = constant('j')*j + e + exp(1)")
restore("h[n] = (1/2)^n*u[n - N]", "integer N")
j = 4;
restore("m = k + sum(sequence('y', symbol('k', 'integer')), symbol('k', 'integer'), -inf, n)")
restore("pg = page('two%0Alines')")
restore("pw = piecewise(t < 1, 1/t, 2)")
restore("r = [root(s^3 + s + 1, s, 1); root(s^3 + s + 1, s, 2); root(s^3 + s + 1, s, 3)]")
sin = 2;
restore("txt = text('say %22hi%E2%80%9D 50%25')")
restore("ty = rising(1 + t + t^2/2 + t^3/6, t)")
restore("v = [3.1416, 2, 0.33333*t]", "inexact", "digits 5")
restore("w2 = -(a + b)/2")
restore("x(t) = q'(t) + exp(-zeta*t)*u(t)", "signal q")
restore("zz = formal('conv', signal('u', 1, t), constant('pi')*rounded(1/3, 4))")
