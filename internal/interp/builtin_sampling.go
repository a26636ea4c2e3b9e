package interp

import (
	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/signal"
	"github.com/symsig/symsig/matrix"
	"github.com/symsig/symsig/transform"
)

func init() {
	register(Sampling,
		Builtin{
			Name:       "sample",
			Signatures: []string{"sample(x, T)"},
			Help:       "The sequence x(n*T), with a note when it aliases. Given a spectrum in w, the DTFT of the samples.",
			Examples:   []Example{{"sample(cos(4000*pi*t), 1/6000)", "cos(2*pi*n/3)"}},
			Least:      2, Most: 2,
			Run: sample,
		},
		Builtin{
			Name:       "reconstruct",
			Signatures: []string{"reconstruct(x, T)"},
			Help:       "The signal through the samples x[n], T apart, with no frequency above pi/T. Given their DTFT, its spectrum.",
			Examples:   []Example{{"reconstruct(cos(pi*n/3), 1/10)", "cos(10*pi*t/3)"}},
			Least:      2, Most: 2,
			Run: reconstruct,
		},
		Builtin{
			Name:       "nyquistrate",
			Signatures: []string{"nyquistrate(x)"},
			Help:       "Twice the top frequency, in rad/s, of a signal in t or a spectrum in w.",
			Examples:   []Example{{"nyquistrate(sinc(100*t)^2)", "400*pi"}},
			Least:      1, Most: 1,
			Run: func(c *Call) Value { return c.eachContinuous(transform.NyquistRate) },
		},
		Builtin{
			Name:       "decimate",
			Signatures: []string{"decimate(x, M)"},
			Help:       "An ideal low-pass filter of gain 1 and cutoff pi/M, then downsample. x is a signal in n, a vector of samples from n = 0 or a spectrum in w.",
			Examples:   []Example{{"decimate(cos(pi*n/8) + cos(3*pi*n/4), 2)", "cos(pi*n/4)"}},
			Least:      2, Most: 2,
			Run: withFactor(transform.Decimate),
		},
		Builtin{
			Name:       "interpolate",
			Signatures: []string{"interpolate(x, L)"},
			Help:       "Upsample, then an ideal low-pass filter of gain L and cutoff pi/L. x is as for decimate.",
			Examples:   []Example{{"interpolate(delta[n], 3)", "sinc(n/3)"}},
			Least:      2, Most: 2,
			Run: withFactor(transform.Interpolate),
		},
		Builtin{
			Name:       "resample",
			Signatures: []string{"resample(x, L, M)"},
			Help:       "Changes the rate by L/M, through an ideal low-pass filter of gain L and cutoff pi/max(L, M). x is as for decimate.",
			Examples:   []Example{{"resample(sin(3*pi*n/4), 3, 2)", "sin(pi*n/2)"}},
			Least:      3, Most: 3,
			Run: resample,
		},
		Builtin{
			Name:       "polyphase",
			Signatures: []string{"polyphase(H, M)"},
			Help: "The column E with H(z) the sum of z^-k*E(k+1)(z^M), for an FIR or IIR filter. " +
				"A vector of taps gives a row of taps for each part, and a signal h in n gives the signals h[M*n + k].",
			Examples: []Example{{"polyphase([1 2 3 4 5 6], 3)", "[1, 4; 2, 5; 3, 6]"}},
			Least:    2, Most: 2,
			Run: polyphase,
		},
		Builtin{
			Name:       "noble",
			Signatures: []string{"noble(H, M)"},
			Help: "G with G(z^M) == H(z). H before downsampling by M is G after it, and H after upsampling by M is G before it. " +
				"A vector of taps gives the taps of G.",
			Examples: []Example{{"noble(z^2/(z^2 - a), 2)", "z/(z - a)"}},
			Least:    2, Most: 2,
			Run: noble,
		},
	)
}

// signalMap is a sampling function with all but its signal given.
type signalMap = func(*expr.Scope, *expr.Expr) (*expr.Expr, error)

func sample(c *Call) Value {
	return c.eachContinuous(func(sc *expr.Scope, x *expr.Expr) (*expr.Expr, error) { return transform.Sample(sc, x, c.Scalar(1)) })
}

func reconstruct(c *Call) Value {
	return c.eachSequence(transform.Fourier, func(sc *expr.Scope, x *expr.Expr) (*expr.Expr, error) {
		return transform.Reconstruct(sc, x, c.Scalar(1))
	})
}

func withFactor(f func(*expr.Scope, *expr.Expr, int) (*expr.Expr, error)) func(*Call) Value {
	return func(c *Call) Value {
		return c.eachSequence(transform.DTFT, func(sc *expr.Scope, x *expr.Expr) (*expr.Expr, error) { return f(sc, x, c.Int(1, 1)) })
	}
}

func resample(c *Call) Value {
	return c.eachSequence(transform.DTFT, func(sc *expr.Scope, x *expr.Expr) (*expr.Expr, error) {
		return transform.Resample(sc, x, c.Int(1, 1), c.Int(2, 1))
	})
}

// readOmega lets omega serve as w in a first argument that holds no other variable.
func (c *Call) readOmega() {
	if given := c.Arg(0); !given.Has(expr.T) && !given.Has(expr.N) && !given.Has(expr.Z) {
		c.args[0] = c.Spectrum(0)
	}
}

// holdsSamples reports whether the first argument is a list of values rather than of signals.
func (c *Call) holdsSamples() bool {
	given := c.Arg(0)
	return c.IsMatrix(0) && !given.Has(expr.T) && !given.Has(expr.N) && !given.Has(expr.Z) && !given.Has(expr.W)
}

// isFlatSpectrum reports whether an entry of the first argument is a constant among spectra, and so stands for an impulse.
func (c *Call) isFlatSpectrum(entry *expr.Expr) bool {
	given := c.Arg(0)
	return given.Has(expr.W) && !given.Has(expr.T) && !given.Has(expr.N) && !given.Has(expr.Z) && !entry.Has(expr.W) && !entry.IsZero()
}

// eachContinuous applies f to each signal in t or spectrum in w of the first argument.
func (c *Call) eachContinuous(f signalMap) Value {
	c.readOmega()
	if given := c.Arg(0); c.IsScalar(0) && !given.Has(expr.T) && !given.Has(expr.W) && !c.Scalar(0).IsConstant() {
		c.Scope().Note("%v holds neither t nor w, so it is read as a constant signal", given.Data)
	}
	return c.Each(0, func(sc *expr.Scope, x *expr.Expr) (*expr.Expr, error) {
		if c.isFlatSpectrum(x) {
			x = expr.Mul(x, expr.Call("delta", expr.T))
		}
		return f(sc, x)
	})
}

// eachSequence applies f to each entry of the first argument, or to the sequence that a vector of
// samples stands for. spectrumOf transforms the signals that f returns.
func (c *Call) eachSequence(spectrumOf transform.Func, f signalMap) Value {
	c.readOmega()
	if !c.holdsSamples() {
		return c.Each(0, func(sc *expr.Scope, x *expr.Expr) (*expr.Expr, error) {
			if !c.isFlatSpectrum(x) {
				return f(sc, x)
			}
			spectrum, err := spectrumOf(sc, fault.Must(f(sc, expr.Mul(x, expr.Call("delta[]", expr.N)))))
			return spectrum.Value, err
		})
	}
	return ScalarOf(f(c.Scope(), signal.FromSamples(c.List(0))))
}

func noble(c *Call) Value {
	factor := c.Int(1, 1)
	if !c.holdsSamples() || !c.Matrix(0).IsVector() {
		return c.Each(0, func(sc *expr.Scope, H *expr.Expr) (*expr.Expr, error) { return transform.Noble(sc, H, factor) })
	}
	fault.Must(transform.Noble(c.Scope(), signal.InDelays(c.List(0)), factor))
	return c.likeSamples(signal.DownsampleList(c.List(0), factor))
}

func polyphase(c *Call) Value {
	factor := c.Int(1, 1)
	if !c.holdsSamples() {
		return Matrix(matrix.Column(fault.Must(transform.Polyphase(c.Scope(), c.Scalar(0), factor))...))
	}
	taps := c.List(0)
	return MatrixOf(matrix.Generate(factor, (len(taps)-1)/factor+1, func(phase, i int) *expr.Expr {
		if at := i*factor + phase; at < len(taps) {
			return taps[at]
		}
		return expr.Zero
	}))
}
