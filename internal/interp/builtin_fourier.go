package interp

import "github.com/symsig/symsig/transform"

func init() {
	register(Transforms,
		Builtin{
			Name:       "fourier",
			Signatures: []string{"fourier(x)", "fourier(x, p)", "fourier(x, v, p)"},
			Help: "The Fourier transform from t (or v) to w (or p) in rad/s, impulses included. " +
				"A pole on the axis is a principal value.",
			Examples: []Example{{"fourier(exp(-2*abs(t)))", "4/(w^2 + 4)"}, {"fourier(1)", "2*pi*delta(w)"}},
			Least:    1, Most: 3,
			Run: forwardTransform(transform.Fourier),
		},
		Builtin{
			Name:       "ifourier",
			Signatures: []string{"ifourier(X)", "ifourier(X, v)", "ifourier(X, p, v)"},
			Help:       "The signal in t (or v) with the spectrum X in w (or omega, or p). The factor 1/(2*pi) is on this side.",
			Examples:   []Example{{"ifourier(1/(2 + j*w))", "exp(-2*t)*u(t)"}, {"ifourier(2/(j*w))", "sgn(t)"}},
			Least:      1, Most: 3,
			Run: forwardTransform(transform.InverseFourier),
		},
	)
}
