# A low-pass filter from its difference equation,
#   y[n] - 3/4*y[n-1] + 1/8*y[n-2] == x[n].
H = tf([1 0 0], [1 -3/4 1/8], 1)
impulse(H)
step(H)

# Solving the equation from rest gives the same step response.
rsolve(y[n] - 3/4*y[n-1] + 1/8*y[n-2] == u[n], y[-1] == 0, y[-2] == 0)

# The gains at DC and at the Nyquist frequency.
[subs(H, z, 1), subs(H, z, -1)]
