package interp

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/transform"
)

func init() {
	register(Transforms,
		Builtin{
			Name:       "dtft",
			Signatures: []string{"dtft(x)", "dtft(x, p)", "dtft(x, v, p)"},
			Help: "The discrete-time Fourier transform from n (or v) to w (or p). It has the period 2*pi: " +
				"impulses repeat through comb, and pulses through wrap.",
			Examples: []Example{{"dtft((1/2)^abs(n))", "3/(5 - 4*cos(w))"}, {"dtft(1)", "2*pi*comb(w, 2*pi)"}},
			Least:    1, Most: 3, Sweeps: OverIndex,
			Run: forwardTransform(transform.DTFT),
		},
		Builtin{
			Name:       "idtft",
			Signatures: []string{"idtft(X)", "idtft(X, v)", "idtft(X, p, v)"},
			Help:       "The sequence, for all n, whose spectrum is X on [-pi, pi). A pole on the unit circle is read as a principal value.",
			Examples:   []Example{{"idtft(rect(w/pi))", "sinc(n/2)/2"}},
			Least:      1, Most: 3, Sweeps: OverFrequency,
			Run: forwardTransform(transform.InverseDTFT),
		},
		Builtin{
			Name:       "fseries",
			Signatures: []string{"fseries(x, T)"},
			Help:       "Coefficient n of the exponential Fourier series of the signal that is x for 0 <= t < T and repeats. It is right at every n.",
			Examples:   []Example{{"fseries(t, 1)", "piecewise(n == 0, 1/2, j/(2*pi*n))"}},
			Least:      2, Most: 2, Sweeps: OverTime,
			Run: func(c *Call) Value {
				return c.Each(0, func(sc *expr.Scope, x *expr.Expr) (*expr.Expr, error) {
					result, err := transform.FourierSeries(sc, x, c.Scalar(1))
					return result.Value, err
				})
			},
		},
	)
}
