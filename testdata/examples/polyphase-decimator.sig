# Decimation by 2, with the filter moved to the low rate.
H = 1 + 3*z^-1 + 3*z^-2 + z^-3;

# The polyphase parts hold the even and the odd taps.
E0 = downsample(H, 2)
E1 = downsample(z*H, 2)

# Filtering and then dropping samples...
X = z/(z - 1/2);
direct = iztrans(downsample(H*X, 2))

# ...equals dropping samples first, at half the work.
branches = iztrans(E0*downsample(X, 2) + E1*downsample(X/z, 2));
simplify(direct - branches)
