# Position control of a DC motor: for which gains K is the loop stable?
# The states are the angle, the speed and the armature current.
motor = ss([0 1 0; 0 -10 1; 0 -1 -2], [0; 0; 2], [1 0 0], 0);
G = tf(motor)

# The error in the angle drives the motor through the gain K.
loop = feedback(K*G, 1)
stablerange(loop, K)

# A stable loop follows a constant reference without error.
dcgain(loop)

# At the upper end of the range, two poles cross the imaginary axis.
poles(subs(loop, K, 126))

# The speed after a step of one volt.
step(s*G)
