# A damped pendulum with the angle x1 and the angular speed x2.
f = [x2; -sin(x1) - x2];
equilibria(f, [x1; x2])
J = jacobian(f, [x1; x2])

# Hanging down, both eigenvalues are in the left half plane: it is stable.
down = subs(J, x1, 0);
eig(down)
classify(f, [x1; x2], [0; 0])

# Upright, one is positive: it falls.
eig(subs(J, x1, pi))
classify(f, [x1; x2], [pi; 0])

# The small swing after a push.
response(ss(down, [0; 1], [1 0], 0), 0, [0; 1])
