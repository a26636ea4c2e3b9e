# Position control of a DC motor: for which gains K is the loop stable?
# The states are the angle, the speed and the armature current.
motor = ss([0 1 0; 0 -10 1; 0 -1 -2], [0; 0; 2], [1 0 0], 0);
G = tf(motor)

# Feeding the angle back through K gives this characteristic polynomial.
p = charpoly(motor.A - K*motor.B*motor.C)
stablerange(p, K)

# A pole crosses the imaginary axis at each end of that range.
factor(subs(p, K, 0))
factor(subs(p, K, 126))

# The speed after a step of one volt.
step(s*G)
