# Decimation by 2, with the filter moved to the low rate.
H = 1 + 3*z^-1 + 3*z^-2 + z^-3;

# The polyphase parts hold the even and the odd taps.
E = polyphase(H, 2)

# Filtering and then dropping samples...
X = z/(z - 1/2);
direct = iztrans(downsample(H*X, 2))

# ...equals dropping samples first, at half the work.
branches = iztrans(E(1, 1)*downsample(X, 2) + E(2, 1)*downsample(X/z, 2));
simplify(direct - branches)
