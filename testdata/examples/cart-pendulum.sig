# Balancing a pendulum on a cart by state feedback.
# The states are the cart's position and speed, and the pendulum's angle and its rate.
A = [0 1 0 0; 0 0 -1 0; 0 0 0 1; 0 0 4 0];
B = [0; 1; 0; -1];
eig(A)

# The force reaches all four states.
rank(ctrb(A, B))

# The feedback u = -K*x puts the poles at -1, -1, -2 and -2.
K = place(A, B, [-1 -1 -2 -2])
factor(charpoly(A - B*K))

# The angle recovers from a tilt.
response(ss(A - B*K, B, [0 0 1 0], 0), 0, [0; 0; 1; 0])
