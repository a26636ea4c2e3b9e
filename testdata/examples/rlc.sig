# A series RLC circuit, from its equations to its step response.
# The states are the capacitor voltage vc and the current il; vin is the source.
f = [il/C; (vin - R*il - vc)/L];
A = jacobian(f, [vc; il])
B = jacobian(f, vin)
H = tf(A, B, [1 0], 0)

# With 6 ohms, 1 henry and 1/25 farad it rings at 4 rad/s.
H1 = subs(H, [R, L, C], [6, 1, 1/25])
step(H1)

# At 10 ohms it is critically damped.
step(subs(H, [R, L, C], [10, 1, 1/25]))
